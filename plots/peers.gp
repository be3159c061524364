# All backends and peers against n.
plot_height = 2.2
