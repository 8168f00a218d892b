#include "api/sources/catalogue.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct api_catalogue {
    size_t count;
    char folders[]; /* each terminated, and then an empty one */
};

static const char *next_folder(const char *folder) {
    return folder + strlen(folder) + 1;
}

api_catalogue *api_catalogue_create(const char *path) {
    path = path ? path : getenv("LHAPDF_DATA_PATH");
    path = path ? path : getenv("LHAPATH");
    path = path ? path : "";
    api_catalogue *catalogue = calloc(1, sizeof *catalogue + strlen(path) + 2);
    if (!catalogue)
        return NULL;
    for (char *out = catalogue->folders; *(path += strspn(path, ":")); catalogue->count++) {
        size_t length = strcspn(path, ":");
        memcpy(out, path, length);
        out += length + 1;
        path += length;
    }
    return catalogue;
}

void api_catalogue_destroy(api_catalogue *catalogue) {
    free(catalogue);
}

size_t api_catalogue_folders(const api_catalogue *catalogue) {
    return catalogue->count;
}

bool api_is_set_name(const char *name) {
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        if (name[i] == '/' || name[i] == '\\' || (unsigned char)name[i] < ' ' || name[i] == 0x7F)
            return false;
    return length > 0 && length <= API_SET_NAME_MAX && name[0] != '.';
}

static api_file_stamp stamp_of(const struct stat *status) {
    return (api_file_stamp){status->st_dev, status->st_ino, (uint64_t)status->st_size,
                            (uint64_t)status->st_ctim.tv_sec * 1000000000U +
                                (uint64_t)status->st_ctim.tv_nsec};
}

static bool lies_inside(const api_catalogue *catalogue, const char *resolved) {
    char root[PATH_MAX];
    for (const char *folder = catalogue->folders; *folder; folder = next_folder(folder)) {
        size_t length = realpath(folder, root) ? strlen(root) : 0;
        if (length > 0 && strncmp(resolved, root, length) == 0 &&
            (length == 1 || resolved[length] == '/'))
            return true;
    }
    return false;
}

/* Leaves in `path` a way to the file that takes no link below the folder. */
static api_file_state look_in(const api_catalogue *catalogue, const char *folder, const char *set,
                              const char *file, char path[PATH_MAX], api_file_stamp *stamp) {
    struct stat directory, status;
    if (snprintf(path, PATH_MAX, "%s/%s", folder, set) >= PATH_MAX ||
        lstat(path, &directory) != 0 ||
        snprintf(path, PATH_MAX, "%s/%s/%s", folder, set, file) >= PATH_MAX ||
        lstat(path, &status) != 0)
        return API_FILE_MISSING;
    if (S_ISLNK(directory.st_mode) || S_ISLNK(status.st_mode)) {
        char resolved[PATH_MAX];
        if (!realpath(path, resolved) || !lies_inside(catalogue, resolved) ||
            lstat(resolved, &status) != 0)
            return API_FILE_OUTSIDE;
        memcpy(path, resolved, strlen(resolved) + 1);
    }
    *stamp = stamp_of(&status);
    return S_ISREG(status.st_mode) ? API_FILE_FOUND : API_FILE_NOT_PLAIN;
}

static api_file_state locate(const api_catalogue *catalogue, const char *set, const char *file,
                             char path[PATH_MAX], api_file_stamp *stamp) {
    api_file_state worst = API_FILE_MISSING;
    if (!api_is_set_name(set))
        return worst;
    for (const char *folder = catalogue->folders; *folder; folder = next_folder(folder)) {
        api_file_state state = look_in(catalogue, folder, set, file, path, stamp);
        if (state == API_FILE_FOUND)
            return state;
        worst = state > worst ? state : worst;
    }
    return worst;
}

api_file_state api_catalogue_find(const api_catalogue *catalogue, const char *set, const char *file,
                                  api_file_stamp *stamp) {
    char path[PATH_MAX];
    return locate(catalogue, set, file, path, stamp);
}

static bool has_stamp(int descriptor, api_file_stamp stamp) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    api_file_stamp own = stamp_of(&status);
    return memcmp(&own, &stamp, sizeof stamp) == 0;
}

/* 0, an errno, or ESTALE if the file is not the one that was stamped. */
static int read_whole(const char *path, api_file_stamp stamp, char *text) {
    /* Should it have been swapped for a link or a pipe, this neither follows nor waits. */
    int descriptor = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return errno;
    int error = has_stamp(descriptor, stamp) ? 0 : ESTALE;
    for (size_t done = 0; !error && done < stamp.size;) {
        ssize_t got = read(descriptor, text + done, stamp.size - done);
        if (got > 0)
            done += (size_t)got;
        else if (got == 0 || errno != EINTR)
            error = got == 0 ? ESTALE : errno;
    }
    error = error || has_stamp(descriptor, stamp) ? error : ESTALE;
    close(descriptor);
    return error;
}

char *api_catalogue_read(const api_catalogue *catalogue, const char *set, const char *file,
                         api_file_stamp stamp, api_problem *problem) {
    char path[PATH_MAX], reason[128], *text = malloc(stamp.size + 1);
    api_file_stamp now;
    int error = !text ? ENOMEM
                : locate(catalogue, set, file, path, &now) == API_FILE_FOUND
                    ? read_whole(path, stamp, text)
                    : ESTALE;
    if (!error)
        return text;
    free(text);
    if (error == ENOMEM)
        api_fail_memory(problem);
    else if (error == ESTALE)
        api_fail(problem, 503, "set_changed", "/source/set",
                 "%s changed while it was read. Try again.", file);
    else
        api_fail(problem, error == EACCES ? 422 : 503, "bad_set", "/source/set",
                 "%s cannot be read: %s.", file, strerror_r(error, reason, sizeof reason));
    return NULL;
}

bool api_catalogue_visit(const api_catalogue *catalogue,
                         bool (*visit)(const char *name, void *context), void *context) {
    bool going = true;
    for (const char *folder = catalogue->folders; *folder && going; folder = next_folder(folder)) {
        DIR *directory = opendir(folder);
        if (!directory && errno == ENOMEM)
            return false;
        if (!directory)
            continue;
        for (const struct dirent *entry; going && (entry = readdir(directory));)
            going = !api_is_set_name(entry->d_name) || visit(entry->d_name, context);
        closedir(directory);
    }
    return going;
}
