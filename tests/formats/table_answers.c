#include "tests/formats/table_answers.h"

#include "api/formats/table.h"
#include "tests/formats/all.h"

#include <stdlib.h>
#include <string.h>

static char *with_quotes(const char *text) {
    char *copy = strdup(text), *out = copy;
    ck_assert_ptr_nonnull(copy);
    for (; *text; text++)
        if (text[0] == '\\' && text[1] == '\'')
            *out++ = *++text;
        else
            *out++ = (char)(*text == '\'' ? '"' : *text);
    *out = '\0';
    return copy;
}

void check_table_case(const table_case *c, int status) {
    char *text = with_quotes(c->text), *options = with_quotes(c->options);
    char *expected = with_quotes(c->expected), *rest = options;
    api_parameter items[8];
    size_t count = 0;
    for (char *value; (value = strsep(&rest, "&")) && *value; count++) {
        items[count].name = strsep(&value, "=");
        items[count].value = value;
    }
    api_answer answer = api_table_answer(text, strlen(text), 9, (api_query){items, count});
    char *body = strndup(answer.body, answer.size);
    ck_assert_ptr_nonnull(body);
    ck_assert_msg(answer.status == status && strstr(body, expected), "%s", body);
    free(body);
    free(answer.allocation);
    free(text);
    free(options);
    free(expected);
}
