/* Dinic's algorithm, with the search's path kept as a list of nodes. */
#include <math.h>

#include "fit/fit.h"

typedef struct carrying {
  const cf_graph *g;
  const double *cap;
  double slight, *need, *flow;
  int *level, *cursor, *path;
} carrying;

static double room(const carrying *s, int e, int v) {
  return s->g->from[e] == v ? s->cap[e] - s->flow[e] : s->flow[e];
}

/* Levels count from 1. Returns whether a node that must receive has one. */
static bool climb(const carrying *s) {
  const cf_graph *g = s->g;
  int size = 0;
  bool reached = false;
  for (int v = 0; v < g->n; v++) {
    s->cursor[v] = g->start[v];
    s->level[v] = s->need[v] > s->slight;
    s->path[size] = v;
    size += s->level[v];
  }
  for (int next = 0; next < size; next++) {
    const int v = s->path[next];
    reached |= s->need[v] < -s->slight;
    for (int i = g->start[v]; i < g->start[v + 1]; i++) {
      const int w = cf_other_end(g, g->incident[i], v);
      if (s->level[w] == 0 && room(s, g->incident[i], v) > s->slight) {
        s->level[w] = s->level[v] + 1;
        s->path[size++] = w;
      }
    }
  }
  return reached;
}

/* Each node of the path is left by the edge at its cursor. */
static void send(const carrying *s, int length) {
  double amount = fmin(s->need[s->path[0]], -s->need[s->path[length]]);
  for (int k = 0; k < length; k++) {
    const int v = s->path[k];
    amount = fmin(amount, room(s, s->g->incident[s->cursor[v]], v));
  }
  for (int k = 0; k < length; k++) {
    const int e = s->g->incident[s->cursor[s->path[k]]];
    s->flow[e] += s->g->from[e] == s->path[k] ? amount : -amount;
  }
  s->need[s->path[0]] -= amount;
  s->need[s->path[length]] += amount;
}

static void drain(const carrying *s, int sender) {
  const cf_graph *g = s->g;
  s->path[0] = sender;
  for (int length = 0; length >= 0 && s->need[sender] > s->slight;) {
    const int v = s->path[length];
    if (s->need[v] < -s->slight) {
      send(s, length);
      length = 0;
    } else if (s->cursor[v] == g->start[v + 1]) {
      s->level[v] = -1; /* a dead end */
      length--;
    } else {
      const int e = g->incident[s->cursor[v]];
      const int w = cf_other_end(g, e, v);
      if (s->level[w] == s->level[v] + 1 && room(s, e, v) > s->slight) {
        s->path[++length] = w;
      } else {
        s->cursor[v]++;
      }
    }
  }
}

const int *cf_carry(cf_arena *arena, const cf_graph *g, const double *cap,
                    double slight, double *need, double *flow) {
  carrying s = {.g = g, .cap = cap, .slight = slight};
  s.need = need;
  s.flow = flow;
  s.level = CF_NEW(arena, int, g->n);
  s.cursor = CF_NEW(arena, int, g->n);
  s.path = CF_NEW(arena, int, g->n + 1);
  while (climb(&s)) {
    arena->poll();
    for (int v = 0; v < g->n; v++) {
      drain(&s, v);
    }
  }
  return s.level;
}
