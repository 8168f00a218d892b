#include "api/formats/measurements/yaml_tree.h"

#include "api/formats/table/messages.h"

#include <string.h>
#include <yaml.h>

typedef struct {
    const char *name;
    const tree_node *node;
    size_t nodes; /* in it, with aliases spelt out; 0 while it is open */
} anchor;

typedef struct {
    sk_arena *arena;
    api_problem *problem;
    struct {
        tree_node *node, **end; /* where its next child goes */
        anchor *named;
        size_t nodes_before;
    } open[TREE_MAX_DEPTH + 1]; /* the first holds the root */
    anchor anchors[TREE_MAX_ANCHORS];
    size_t depth, anchor_count, nodes, most_nodes;
} builder;

static bool over_limit(const builder *b, long line, const char *what, size_t limit,
                       const char *cure) {
    table_fail(b->problem, line, "The YAML has more than %zu %s. %s", limit, what, cure);
    b->problem->code = "limit_exceeded";
    return false;
}

static char *keep(builder *b, const void *bytes, size_t size) {
    char *copy = sk_arena_take(b->arena, size);
    if (!copy)
        api_fail_memory(b->problem);
    return copy ? memcpy(copy, bytes, size) : NULL;
}

static tree_node *add(builder *b, tree_node node, size_t nodes) {
    if ((b->nodes += nodes) > b->most_nodes) {
        over_limit(b, node.line, "values with its aliases spelt out", b->most_nodes,
                   "Write them out, and split the file.");
        return NULL;
    }
    tree_node *added = (void *)keep(b, &node, sizeof node), *parent = b->open[b->depth].node;
    if (added) {
        parent->count++;
        *b->open[b->depth].end = added;
        b->open[b->depth].end = &added->next;
    }
    return added;
}

static bool name_node(builder *b, const yaml_char_t *name, const tree_node *node, anchor **named) {
    *named = NULL;
    if (!name)
        return true;
    if (b->anchor_count == TREE_MAX_ANCHORS)
        return over_limit(b, node->line, "anchors", TREE_MAX_ANCHORS, "Write their values out.");
    *named = &b->anchors[b->anchor_count++];
    **named =
        (anchor){keep(b, name, strlen((const char *)name) + 1), node, node->kind == TREE_TEXT};
    return (*named)->name;
}

static bool add_text(builder *b, const yaml_event_t *event, unsigned line) {
    size_t size = event->data.scalar.length;
    const char *text = keep(b, event->data.scalar.value, size);
    tree_node *node =
        text ? add(b, (tree_node){.line = line, .text = {text, text + size}}, 1) : NULL;
    anchor *named;
    return node && name_node(b, event->data.scalar.anchor, node, &named);
}

static bool add_alias(builder *b, const char *name, unsigned line) {
    for (size_t i = b->anchor_count; i-- > 0;)
        if (b->anchors[i].nodes > 0 && strcmp(b->anchors[i].name, name) == 0) {
            tree_node copy = *b->anchors[i].node;
            copy.line = line;
            copy.next = NULL;
            return add(b, copy, b->anchors[i].nodes);
        }
    return table_fail(b->problem, line, "The alias *%s has no finished anchor above it.",
                      table_quote(table_span_of(name)).text);
}

static bool open_node(builder *b, tree_kind kind, const yaml_char_t *name, unsigned line) {
    if (b->depth == TREE_MAX_DEPTH)
        return over_limit(b, line, "levels of nesting", TREE_MAX_DEPTH, "A data set needs 8.");
    size_t before = b->nodes;
    tree_node *node = add(b, (tree_node){.kind = kind, .line = line, .text = table_span_of("")}, 1);
    if (!node)
        return false;
    b->open[++b->depth].node = node;
    b->open[b->depth].end = &node->first;
    b->open[b->depth].nodes_before = before;
    return name_node(b, name, node, &b->open[b->depth].named);
}

static bool take_event(builder *b, const yaml_event_t *event) {
    unsigned line = (unsigned)event->start_mark.line + 1;
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return add_text(b, event, line);
    case YAML_ALIAS_EVENT:
        return add_alias(b, (const char *)event->data.alias.anchor, line);
    case YAML_SEQUENCE_START_EVENT:
        return open_node(b, TREE_LIST, event->data.sequence_start.anchor, line);
    case YAML_MAPPING_START_EVENT:
        return open_node(b, TREE_MAP, event->data.mapping_start.anchor, line);
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        if (b->open[b->depth].named)
            b->open[b->depth].named->nodes = b->nodes - b->open[b->depth].nodes_before;
        b->depth -= b->depth > 0;
        return true;
    default:
        return true;
    }
}

static bool fail_syntax(const yaml_parser_t *parser, table_span text, api_problem *problem) {
    if (parser->error == YAML_MEMORY_ERROR || !parser->problem)
        return api_fail_memory(problem);
    long line = (long)parser->problem_mark.line + 1;
    bool bytes = parser->error == YAML_READER_ERROR; /* which has only an offset */
    for (size_t i = 0; bytes && i < parser->problem_offset && i < table_span_size(text); i++)
        line += text.begin[i] == '\n';
    return table_fail(problem, line, "This is not YAML: %s. %s", parser->problem,
                      bytes ? "Save it as UTF-8." : "Check the brackets, and indent with spaces.");
}

bool tree_read(table_span text, sk_arena *arena, const tree_node **root, api_problem *problem) {
    tree_node top = {.kind = TREE_LIST};
    builder b = {.arena = arena,
                 .problem = problem,
                 .open = {{.node = &top, .end = &top.first}},
                 .most_nodes = table_span_size(text) + 1};
    if (table_span_size(text) > (size_t)TREE_MAX_MB << 20)
        return over_limit(&b, 1, "MB", TREE_MAX_MB, "Split the file.");
    yaml_parser_t parser;
    if (!yaml_parser_initialize(&parser))
        return api_fail_memory(problem);
    yaml_parser_set_input_string(&parser, (const unsigned char *)text.begin, table_span_size(text));
    bool read = true;
    for (bool ended = false; read && !ended;) {
        yaml_event_t event;
        read = yaml_parser_parse(&parser, &event) ? take_event(&b, &event)
                                                  : fail_syntax(&parser, text, problem);
        ended = event.type == YAML_STREAM_END_EVENT;
        yaml_event_delete(&event);
    }
    yaml_parser_delete(&parser);
    if (!read)
        return false;
    if (!(*root = top.first))
        return table_fail(problem, 1, "The YAML is empty.");
    for (const tree_node *more = top.first->next; more; more = more->next)
        if (more->count > 0)
            return table_fail(problem, more->line,
                              "A second document starts here. Keep one in a file.");
    return true;
}

bool tree_find(const tree_node *map, const char *key, tree_kind kind, const tree_node **value,
               api_problem *problem) {
    static const char *const kinds[] = {"one value", "a list", "keys"};
    *value = NULL;
    if (map->kind != TREE_MAP)
        return table_fail(problem, map->line, "Expected keys here, such as %s.", key);
    for (const tree_node *name = map->first; name; name = name->next->next) {
        if (table_span_is(name->text, "<<"))
            return table_fail(problem, name->line, "Merged keys are not read. Write them out.");
        if (table_span_is(name->text, key) && *value)
            return table_fail(problem, name->line, "%s is given twice. Keep one.", key);
        if (table_span_is(name->text, key))
            *value = name->next;
    }
    if (*value && (*value)->kind == TREE_TEXT &&
        (table_span_size((*value)->text) == 0 || table_place_among((*value)->text, "~ null") >= 0))
        *value = NULL;
    return !*value || (*value)->kind == kind ||
           table_fail(problem, (*value)->line, "Expected %s for %s.", kinds[kind], key);
}

bool tree_get(const tree_node *map, const char *key, tree_kind kind, const tree_node **value,
              api_problem *problem) {
    if (!tree_find(map, key, kind, value, problem))
        return false;
    if (!*value)
        table_fail(problem, map->line, "The keys that start here lack %s. Add it.", key);
    return *value;
}
