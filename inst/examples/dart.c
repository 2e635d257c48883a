/* A compiled coin: does a dart thrown at the unit square land under the curve
 * y = x^a? The area is 1 / (1 + a). `data` holds the area wanted on each edge.
 */
#include <math.h>

#include "coinflow.h"

coinflow_coin dart;

double dart(int edge, const void *data, size_t size, const coinflow_rng *rng) {
  const double *area = data;
  if ((size_t)edge > size) {
    return COINFLOW_FAILED;
  }
  const double x = coinflow_uniform(rng);
  return coinflow_uniform(rng) < pow(x, 1 / area[edge - 1] - 1);
}
