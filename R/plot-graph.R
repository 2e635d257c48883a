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
  if (nrow(xy) == 0) {
    return(invisible())
  }
  style <- node_style(network, size)
  pad <- style$pad
  xy <- cbind(fit(xy[, 1], size[1], pad[1]), fit(xy[, 2], size[2], pad[2]))
  z <- complex(real = xy[, 1], imaginary = xy[, 2])

  radius <- style$radius
  bend <- edge_bends(network, xy, radius)
  curves <- edge_curves(network, z, bend, radius, reach = 0.95 * pad[2])
  width <- width * max(0.35, min(1, radius / 0.08))
  draw_edges(curves, width, rep_len(colour, length(width)), radius)
  if (length(text) %in% 1:30) {
    draw_tags(curves[, round(0.42 * ncol(curves))], text)
  }
  draw_nodes(network, xy, style)
}

# Labels go inside the nodes if they fit, else beside them, else nowhere.
node_style <- function(network, size) {
  sided <- !is.null(network$side)
  n <- length(network$nodes)
  crowd <- if (sided) max(table(network$side)) else 2 * sqrt(n)
  radius <- min(0.16, 0.4 * min(size) / crowd)
  cex <- min(1, radius / 0.11)
  room <- max(graphics::strwidth(network$nodes, "inches", cex = cex))
  labels <- if (room < 1.9 * radius) "inside" else "beside"
  labels <- if (radius < 0.055) "none" else labels
  pad <- rep(radius * if (any(network$from == network$to)) 4.5 else 2.2, 2)
  if (labels == "beside") {
    pad[1] <- min(pad[1] + room / (2 - sided), size[1] / 3)
  }
  list(
    radius = radius * if (labels == "inside") 1 else 0.6, labels = labels,
    cex = cex, pad = pad
  )
}

fit <- function(x, size, pad) {
  extent <- max(x) - min(x)
  share <- if (extent > 0) (x - min(x)) / extent else rep(0.5, length(x))
  pad + share * (size - 2 * pad)
}

draw_nodes <- function(network, xy, style) {
  graphics::symbols(
    xy,
    circles = rep(style$radius, nrow(xy)), inches = FALSE, add = TRUE,
    bg = "white", fg = "grey25"
  )
  pos <- NULL
  if (style$labels == "beside") {
    pos <- if (is.null(network$side)) rep(3, nrow(xy)) else 2 * network$side
    xy <- xy + style$radius * cbind(pos - 3, pos == 3)
  }
  if (style$labels != "none") {
    graphics::text(
      xy,
      labels = network$nodes, cex = style$cex, xpd = NA, pos = pos, offset = 0.3
    )
  }
}

# A row of points for each edge, from one node's rim to the other's. A loop
# goes as far as `reach` from its node's centre.
edge_curves <- function(network, z, bend, radius, reach, points = 25) {
  a <- z[network$from]
  b <- z[network$to]
  control <- (a + b) / 2 + 1i * (b - a) * bend
  rim <- function(end) end + radius * exp(1i * Arg(control - end))
  t <- seq(0, 1, length.out = points)
  curves <- outer(rim(a), (1 - t)^2) + outer(control, 2 * t * (1 - t)) +
    outer(rim(b), t^2)
  # Loops are petals that fan out on the side away from the picture's middle.
  loop <- a == b
  away <- radius * exp(1i * (Arg(a[loop] - mean(z)) + 5 * bend[loop]))
  petal <- 1.6 - 0.9 * exp(1i * (0.6 + t * (2 * pi - 1.2)))
  petal <- petal * (1 + (reach / (2.5 * radius) - 1) * sin(pi * t))
  curves[loop, ] <- a[loop] + outer(away, petal)
  curves
}

draw_edges <- function(curves, width, colour, radius) {
  last <- ncol(curves)
  width <- round(width, 1)
  styles <- interaction(width, colour, drop = TRUE, lex.order = TRUE)
  for (e in split(seq_along(width), styles)) {
    lwd <- width[e[1]]
    col <- colour[e[1]]
    trace <- function(points, lwd) {
      points <- c(t(cbind(points, NA)))
      graphics::lines(
        Re(points), Im(points), lwd = lwd, col = col, lend = "butt"
      )
    }
    # A wide line would blunt the arrowhead, so its last stretch is thin.
    trace(curves[e, -last, drop = FALSE], lwd)
    trace(curves[e, last - 1:0, drop = FALSE], min(1, lwd))
    tip <- curves[e, last]
    reach <- min(0.07, radius * 0.8) + lwd * 0.012
    barb <- reach * exp(1i * Arg(curves[e, last - 1] - tip))
    heads <- c(rbind(tip, tip + barb * (1 + 0.4i), tip + barb * (1 - 0.4i), NA))
    graphics::polygon(Re(heads), Im(heads), col = col, border = NA)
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
