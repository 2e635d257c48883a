/* Biconnected blocks of the free edges. Every cycle lies within one block, so
 * blocks are sampled independently.
 *
 * Each edge outside a spanning forest closes one cycle with it, and the blocks
 * are what those cycles join. A depth-first search would find them too, but in
 * a large graph it waits for memory at every step. */
#include "network/prepare.h"

/* A node stands for the edge to its parent. */
typedef struct node {
  int set;  /* another node in its block, or itself */
  int top;  /* if it is its own set: the node that the block hangs from */
  int rank; /* higher than its children's */
  int edge; /* at first, the exclusive or of its edges in the forest */
} node;

static int set_of(node *nodes, int v) {
  while (nodes[v].set != v) {
    v = nodes[v].set = nodes[nodes[v].set].set;
  }
  return v;
}

static int root_of(int *root, int v) {
  while (root[v] != v) {
    v = root[v] = root[root[v]];
  }
  return v;
}

/* Marks the forest's edges with a `block` of 1, and counts each node's. */
static void span(cf_arena *arena, const cf_graph *g, const bool *fixed,
                 node *nodes, int *degree, int *block) {
  int *root = CF_NEW(arena, int, g->n);
  for (int v = 0; v < g->n; v++) {
    root[v] = v;
  }
  for (int e = 0; e < g->m; e++) {
    const int a = root_of(root, g->from[e]);
    const int b = root_of(root, g->to[e]);
    block[e] = !fixed[e] && a != b;
    if (block[e]) {
      root[a < b ? b : a] = a < b ? a : b;
      degree[g->from[e]]++;
      degree[g->to[e]]++;
      nodes[g->from[e]].edge ^= e;
      nodes[g->to[e]].edge ^= e;
    }
  }
}

/* Strips the forest leaf by leaf, which shows each node's parent. */
static void hang(cf_arena *arena, const cf_graph *g, node *nodes, int *degree) {
  int *queue = CF_NEW(arena, int, g->n + 1);
  int size = 0;
  for (int v = 0; v < g->n; v++) {
    nodes[v] = (node){v, v, g->n, nodes[v].edge};
    queue[size] = v;
    size += degree[v] == 1;
  }
  for (int next = 0; next < size; next++) {
    const int v = queue[next];
    if (degree[v] == 1) {
      const int parent = cf_other_end(g, nodes[v].edge, v);
      nodes[v].top = parent;
      nodes[v].rank = next;
      nodes[parent].edge ^= nodes[v].edge;
      queue[size] = parent;
      size += --degree[parent] == 1;
    }
  }
}

/* Joins the blocks on the way from u to v, and returns a node of theirs. */
static int close_cycle(node *nodes, int u, int v) {
  int joined = -1;
  while (u != v) {
    const int low = nodes[u].rank < nodes[v].rank ? u : v;
    const int set = set_of(nodes, low);
    v ^= u ^ low;
    u = nodes[set].top;
    if (joined < 0 || nodes[nodes[joined].top].rank < nodes[u].rank) {
      nodes[joined < 0 ? set : joined].set = set;
      joined = set;
    } else {
      nodes[set].set = joined;
    }
  }
  return joined;
}

int cf_find_blocks(cf_arena *arena, const cf_graph *g, const bool *fixed,
                   int *block) {
  node *nodes = CF_SCATTERED(arena, node, g->n);
  int *degree = CF_NEW(arena, int, g->n);
  span(arena, g, fixed, nodes, degree, block);
  hang(arena, g, nodes, degree);
  for (int e = 0; e < g->m; e++) {
    const int u = g->from[e];
    const int v = g->to[e];
    if (block[e]) {
      block[e] = nodes[u].rank < nodes[v].rank ? u : v;
    } else {
      block[e] = fixed[e] ? -1 : close_cycle(nodes, u, v);
    }
  }
  int *number = CF_NEW(arena, int, g->n);
  int count = 0;
  for (int e = 0; e < g->m; e++) {
    if (block[e] < 0) {
      block[e] = g->from[e] == g->to[e] ? ++count : 0;
    } else {
      int *own = &number[set_of(nodes, block[e])];
      block[e] = *own = *own > 0 ? *own : ++count;
    }
  }
  return count;
}
