#include "engine/inputs/pdf_sets/catalogue.h"

#include "config.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifndef SK_PREFIX
#define SK_PREFIX ""
#endif

struct sk_catalogue {
    size_t count;   /* of those that were named */
    char folders[]; /* each terminated, and then an empty one */
};

static const char *next_folder(const char *folder) {
    return folder + strlen(folder) + 1;
}

/* Returns where the next goes. */
static char *add_folders(char *out, const char *path, const char *suffix, size_t *count) {
    for (; *(path += strspn(path, ":")); ++*count) {
        size_t length = strcspn(path, ":");
        memcpy(out, path, length);
        out = stpcpy(out + length, suffix) + 1;
        path += length;
    }
    return out;
}

sk_catalogue *sk_catalogue_create(const char *path) {
    static const char BELOW_PREFIX[] = "/share/LHAPDF";
    const char *conda = getenv("CONDA_PREFIX");
    const char *prefixes[] = {conda ? conda : "", SK_PREFIX, "/usr/local:/usr"};
    bool named = path != NULL;
    path = path ? path : getenv("LHAPDF_DATA_PATH");
    path = path ? path : getenv("LHAPATH");
    path = path ? path : "";
    size_t length = strlen(path), size = length + 2, unnamed = 0;
    size_t count = named || (length >= 2 && strcmp(path + length - 2, "::") == 0)
                       ? 0
                       : sizeof prefixes / sizeof *prefixes;
    for (size_t i = 0; i < count; i++)
        size += strlen(prefixes[i]) * (1 + sizeof BELOW_PREFIX);
    sk_catalogue *catalogue = calloc(1, sizeof *catalogue + size);
    if (!catalogue)
        return NULL;
    char *out = add_folders(catalogue->folders, path, "", &catalogue->count);
    for (size_t i = 0; i < count; i++)
        out = add_folders(out, prefixes[i], BELOW_PREFIX, &unnamed);
    return catalogue;
}

void sk_catalogue_destroy(sk_catalogue *catalogue) {
    free(catalogue);
}

size_t sk_catalogue_folders(const sk_catalogue *catalogue) {
    return catalogue->count;
}

bool sk_is_set_name(const char *name) {
    size_t length = strlen(name);
    for (size_t i = 0; i < length; i++)
        if (name[i] == '/' || name[i] == '\\' || (unsigned char)name[i] < ' ' || name[i] == 0x7F)
            return false;
    return length > 0 && length <= SK_SET_NAME_MAX && name[0] != '.';
}

static sk_file_stamp stamp_of(const struct stat *status) {
#ifdef __APPLE__
    struct timespec changed = status->st_ctimespec;
#else
    struct timespec changed = status->st_ctim;
#endif
    return (sk_file_stamp){status->st_dev, status->st_ino, (uint64_t)status->st_size,
                           (uint64_t)changed.tv_sec * 1000000000U + (uint64_t)changed.tv_nsec};
}

static const char *describe(int error, char *room, size_t size) {
#ifdef __GLIBC__
    return strerror_r(error, room, size);
#else
    return strerror_r(error, room, size) == 0 ? room : "unknown error";
#endif
}

static bool lies_inside(const sk_catalogue *catalogue, const char *resolved) {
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
static sk_file_state look_in(const sk_catalogue *catalogue, const char *folder, const char *set,
                             const char *file, char path[PATH_MAX], sk_file_stamp *stamp) {
    struct stat directory, status;
    if (snprintf(path, PATH_MAX, "%s/%s", folder, set) >= PATH_MAX ||
        lstat(path, &directory) != 0 ||
        snprintf(path, PATH_MAX, "%s/%s/%s", folder, set, file) >= PATH_MAX ||
        lstat(path, &status) != 0)
        return SK_FILE_MISSING;
    if (S_ISLNK(directory.st_mode) || S_ISLNK(status.st_mode)) {
        char resolved[PATH_MAX];
        if (!realpath(path, resolved) || !lies_inside(catalogue, resolved) ||
            lstat(resolved, &status) != 0)
            return SK_FILE_OUTSIDE;
        memcpy(path, resolved, strlen(resolved) + 1);
    }
    *stamp = stamp_of(&status);
    return S_ISREG(status.st_mode) ? SK_FILE_FOUND : SK_FILE_NOT_PLAIN;
}

static sk_file_state locate(const sk_catalogue *catalogue, const char *set, const char *file,
                            char path[PATH_MAX], sk_file_stamp *stamp) {
    sk_file_state worst = SK_FILE_MISSING;
    if (set && !sk_is_set_name(set))
        return worst;
    for (const char *folder = catalogue->folders; *folder; folder = next_folder(folder)) {
        sk_file_state state = look_in(catalogue, folder, set ? set : ".", file, path, stamp);
        if (state == SK_FILE_FOUND)
            return state;
        worst = state > worst ? state : worst;
    }
    return worst;
}

sk_file_state sk_catalogue_find(const sk_catalogue *catalogue, const char *set, const char *file,
                                sk_file_stamp *stamp) {
    char path[PATH_MAX];
    return locate(catalogue, set, file, path, stamp);
}

static bool has_stamp(int descriptor, sk_file_stamp stamp) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    sk_file_stamp own = stamp_of(&status);
    return memcmp(&own, &stamp, sizeof stamp) == 0;
}

/* 0, an errno, or ESTALE if the file is not the one that was stamped. */
static int read_whole(const char *path, sk_file_stamp stamp, char *text) {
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

char *sk_catalogue_read(const sk_catalogue *catalogue, const char *set, const char *file,
                        sk_file_stamp stamp, sk_refusal *refusal) {
    char path[PATH_MAX], reason[128], *text = malloc(stamp.size + 1);
    sk_file_stamp now;
    int error = !text ? ENOMEM
                : locate(catalogue, set, file, path, &now) == SK_FILE_FOUND
                    ? read_whole(path, stamp, text)
                    : ESTALE;
    if (!error)
        return text;
    free(text);
    if (error == ENOMEM)
        sk_refuse_memory(refusal);
    else if (error == ESTALE)
        sk_refuse(refusal, SKEW_ERROR_PDF_SET, "set_changed", "/source/set",
                  "%s changed while it was read. Try again.", file);
    else
        sk_refuse(refusal, SKEW_ERROR_PDF_SET, "bad_set", "/source/set", "%s cannot be read: %s.",
                  file, describe(error, reason, sizeof reason));
    refusal->passing = error != EACCES;
    return NULL;
}

bool sk_catalogue_visit(const sk_catalogue *catalogue,
                        bool (*visit)(const char *name, void *context), void *context) {
    bool going = true;
    for (const char *folder = catalogue->folders; *folder && going; folder = next_folder(folder)) {
        DIR *directory = opendir(folder);
        if (!directory && errno == ENOMEM)
            return false;
        if (!directory)
            continue;
        for (const struct dirent *entry; going && (entry = readdir(directory));)
            going = !sk_is_set_name(entry->d_name) || visit(entry->d_name, context);
        closedir(directory);
    }
    return going;
}
