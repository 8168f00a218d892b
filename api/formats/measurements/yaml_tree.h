/* One YAML document as a tree, within limits. */
#ifndef API_MEASUREMENTS_YAML_TREE_H
#define API_MEASUREMENTS_YAML_TREE_H

#include "api/formats/problem.h"
#include "api/formats/table/span.h"
#include "engine/support/arena.h"

enum { TREE_MAX_MB = 8, TREE_MAX_DEPTH = 16, TREE_MAX_ANCHORS = 100 };

typedef enum { TREE_TEXT, TREE_LIST, TREE_MAP } tree_kind;

/* A map's children are its keys and values in turn. */
typedef struct tree_node {
    tree_kind kind;
    unsigned line, count;
    table_span text;
    struct tree_node *first, *next;
} tree_node;

/* With its aliases spelt out, the tree has no more nodes than the text has bytes. */
bool tree_read(table_span text, sk_arena *arena, const tree_node **root, api_problem *problem);

/* The value of a key, which must be of that kind; NULL if it is absent or empty. */
bool tree_find(const tree_node *map, const char *key, tree_kind kind, const tree_node **value,
               api_problem *problem);
/* The same, but it must be there. */
bool tree_get(const tree_node *map, const char *key, tree_kind kind, const tree_node **value,
              api_problem *problem);

#endif
