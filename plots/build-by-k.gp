# Build work, time and memory per symbol against k, one curve per gamma.
plot_height = 2.2
legend_columns = 1
