# Query work and time against k, one curve per gamma.
plot_height = 2.2
legend_columns = 1
