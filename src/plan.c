#include "plan.h"

/* Sorts the free edges by block, and returns how many there are. */
static int sort_edges(const cf_network *net, cf_block *blocks, int *user_edge) {
  for (int e = 0; e < net->m; e++) {
    if (net->block[e] > 0) {
      blocks[net->block[e] - 1].e1++;
    }
  }
  int m = 0;
  for (int b = 0; b < net->blocks; b++) {
    blocks[b].e0 = m;
    m += blocks[b].e1;
    blocks[b].e1 = blocks[b].e0;
  }
  for (int e = 0; e < net->m; e++) {
    if (net->block[e] > 0) {
      user_edge[blocks[net->block[e] - 1].e1++] = e;
    }
  }
  return m;
}

cf_plan cf_plan_new(cf_arena *arena, const cf_network *network) {
  cf_block *blocks = CF_NEW(arena, cf_block, network->blocks);
  int *user_edge = CF_NEW(arena, int, network->m);
  const int m = sort_edges(network, blocks, user_edge);
  int *ends[2] = {CF_NEW(arena, int, m), CF_NEW(arena, int, m)};
  const int *user_ends[2] = {network->from, network->to};
  int *user_node = CF_NEW(arena, int, 2 * (size_t)m);
  int *copy = cf_filled(arena, network->n, -1); /* the node's latest copy */
  int n = 0;
  for (int b = 0; b < network->blocks; b++) {
    blocks[b].v0 = n;
    for (int e = blocks[b].e0; e < blocks[b].e1; e++) {
      for (int side = 0; side < 2; side++) {
        const int v = user_ends[side][user_edge[e]] - 1;
        if (copy[v] < blocks[b].v0) {
          user_node[n] = v;
          copy[v] = n++;
        }
        ends[side][e] = copy[v];
      }
    }
    blocks[b].v1 = n;
  }
  int *supply = CF_NEW(arena, int, n);
  for (int e = 0; e < m; e++) {
    supply[ends[0][e]] += network->flow[user_edge[e]];
    supply[ends[1][e]] -= network->flow[user_edge[e]];
  }
  const cf_graph graph = cf_graph_new(arena, n, m, ends[0], ends[1]);
  return (cf_plan){graph,     supply,          user_node,
                   user_edge, network->blocks, blocks};
}

void cf_blocks_walkable(cf_arena *arena, const cf_plan *plan, int *walkable) {
  const int *depth = cf_graph_depths(arena, &plan->graph);
  for (int b = 0; b < plan->count; b++) {
    int units = 0;
    bool acyclic = true;
    for (int v = plan->blocks[b].v0; v < plan->blocks[b].v1; v++) {
      units += plan->supply[v] > 0 ? plan->supply[v] : 0;
      acyclic = acyclic && depth[v] >= 0;
    }
    walkable[b] = acyclic && units == 1;
  }
}
