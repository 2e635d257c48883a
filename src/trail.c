/* `position` is never cleared: an entry counts only if the link that it points
 * to does leave that node. */
#include "trail.h"

#include <string.h>

cf_loop cf_longest_loop(const cf_trail *trail, uint32_t split,
                        uint32_t *position) {
  const cf_link *links = trail->links;
  for (uint32_t i = 0; i < split; i++) {
    position[links[i].node] = i;
  }
  cf_loop best = {split, split};
  uint64_t best_score = 0;
  for (uint32_t j = split + 1; j <= trail->length; j++) {
    const uint32_t v = cf_trail_node(trail, j);
    const uint32_t i = position[v];
    if (i < split && links[i].node == v) {
      /* Ties go by node, since position would depend on the direction. */
      const uint64_t score = (uint64_t)(j - i) << 32 | v;
      if (score > best_score) {
        best_score = score;
        best = (cf_loop){i, j};
      }
    }
  }
  return best;
}

void cf_cut_out(cf_trail *trail, cf_loop loop) {
  if (loop.to > loop.from) {
    memmove(trail->links + loop.from, trail->links + loop.to,
            (trail->length - loop.to) * sizeof(cf_link));
    trail->length -= loop.to - loop.from;
  }
}

cf_trail cf_cycle_through(const cf_trail *trail, uint32_t mark,
                          uint32_t *position) {
  cf_link *kept = trail->links;
  uint32_t size = 0;
  uint32_t kept_mark = 0;
  for (uint32_t i = 0;; i++) {
    kept_mark = i == mark ? size : kept_mark;
    kept[size] = trail->links[i];
    position[kept[size].node] = size;
    size++;
    const uint32_t v = cf_trail_node(trail, i + 1);
    const uint32_t from = position[v];
    if (from < size && kept[from].node == v) {
      if (i >= mark && from <= kept_mark) {
        return (cf_trail){kept + from, size - from, v};
      }
      size = from;
    }
  }
}

void cf_prepend_reversed(cf_trail *trail, const cf_trail *back) {
  const uint32_t count = back->length;
  memmove(trail->links + count, trail->links, trail->length * sizeof(cf_link));
  for (uint32_t i = 0; i < count; i++) {
    trail->links[count - 1 - i] =
        (cf_link){cf_trail_node(back, i + 1), back->links[i].edge};
  }
  trail->length += count;
}
