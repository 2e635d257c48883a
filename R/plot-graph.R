# Draws a network with base graphics. Positions are complex numbers, in inches.

plot_colours <- c(on = "#0B5FA5", off = "#C9CDD2", alarm = "#C8401A")

# `width`, `colour` and `text` are by edge. Wider edges are drawn last.
plot_graph <- function(network, layout, width, colour, main, text = NULL, ...) {
  xy <- node_positions(network, layout)
  old <- graphics::par(mar = c(0.5, 0.5, 2.5, 0.5))
  on.exit(graphics::par(old))
  graphics::plot.new()
  size <- graphics::par("pin")
  graphics::plot.window(c(0, size[1]), c(0, size[2]), xaxs = "i", yaxs = "i")
  graphics::title(main = main, ...)
  n <- nrow(xy)
  if (n == 0) {
    return(invisible())
  }
  crowd <- if (is.null(network$side)) 2 * sqrt(n) else max(table(network$side))
  radius <- min(0.16, 0.4 * min(size) / crowd)
  labelled <- radius > 0.055
  cex <- min(1, radius / 0.11)
  room <- max(graphics::strwidth(network$nodes, "inches", cex = cex))
  inside <- room < 1.9 * radius
  pad <- rep(radius * if (any(network$from == network$to)) 4 else 2.2, 2)
  if (labelled && !inside) {
    pad[1] <- min(pad[1] + room / (1 + is.null(network$side)), size[1] / 3)
  }
  xy <- cbind(fit(xy[, 1], size[1], pad[1]), fit(xy[, 2], size[2], pad[2]))
  z <- complex(real = xy[, 1], imaginary = xy[, 2])

  curves <- edge_curves(network, z, edge_bends(network, xy, radius), radius)
  width <- width * max(0.35, min(1, radius / 0.12))
  draw_edges(curves, width, rep_len(colour, length(width)), radius)
  if (!is.null(text) && length(text) <= 30) {
    draw_tags(curves[, round(0.42 * ncol(curves))], text)
  }
  graphics::symbols(
    xy,
    circles = rep(if (labelled && inside) radius else radius * 0.7, n),
    inches = FALSE, add = TRUE, bg = "white", fg = "grey25"
  )
  if (labelled) {
    pos <- if (!inside) c(2, 4)[network$side %||% NA]
    pos[is.na(pos)] <- 3
    graphics::text(
      xy,
      labels = network$nodes, cex = cex, xpd = NA, offset = 0.8,
      pos = if (!inside) pos
    )
  }
}

fit <- function(x, size, pad) {
  share <- if (max(x) > min(x)) (x - min(x)) / (max(x) - min(x)) else 0 * x + 0.5
  pad + share * (size - 2 * pad)
}

# A row of points for each edge, from the rim of one node to the rim of the next.
edge_curves <- function(network, z, bend, radius, points = 25) {
  a <- z[network$from]
  b <- z[network$to]
  loop <- a == b
  control <- (a + b) / 2 + 1i * (b - a) * bend
  rim <- function(end) end + radius * exp(1i * Arg(control - end))
  t <- seq(0, 1, length.out = points)
  curves <- outer(rim(a), (1 - t)^2) + outer(control, 2 * t * (1 - t)) +
    outer(rim(b), t^2)
  # A loop is most of a circle, on the side away from the middle of the picture.
  away <- exp(1i * Arg(a[loop] - mean(z)))
  reach <- radius * (0.5 + 0.35 * abs(bend[loop]))
  curves[loop, ] <- a[loop] + away * (0.6 * radius + reach) -
    outer(away * reach, exp(1i * (0.9 + t * (2 * pi - 1.8))))
  curves
}

draw_edges <- function(curves, width, colour, radius) {
  last <- ncol(curves)
  for (e in split(seq_along(width), list(round(width, 1), colour), drop = TRUE,
                  lex.order = TRUE)) {
    points <- t(cbind(curves[e, -last, drop = FALSE], NA))
    graphics::lines(Re(c(points)), Im(c(points)), lwd = width[e[1]],
                    col = colour[e[1]], lend = "butt")
    tip <- curves[e, last]
    back <- curves[e, last - 1] - tip
    reach <- min(0.07, radius * 0.6) + width[e[1]] * 0.012
    barb <- reach * exp(1i * Arg(back))
    graphics::segments(Re(tip + back), Im(tip + back), Re(tip), Im(tip),
                       lwd = min(1, width[e[1]]), col = colour[e[1]])
    heads <- c(rbind(tip, tip + barb * (1 + 0.4i), tip + barb * (1 - 0.4i), NA))
    graphics::polygon(Re(heads), Im(heads), col = colour[e[1]], border = NA)
  }
}

draw_tags <- function(at, text, cex = 0.75) {
  half <- complex(
    real = graphics::strwidth(text, cex = cex),
    imaginary = graphics::strheight(text, cex = cex)
  ) / 2 + (0.02 + 0.02i)
  graphics::rect(
    Re(at - half), Im(at - half), Re(at + half), Im(at + half),
    col = "white", border = NA
  )
  graphics::text(Re(at), Im(at), text, cex = cex)
}
