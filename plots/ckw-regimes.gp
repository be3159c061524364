# The work of ckw against n and against k, over its bound.
plot_height = 2.2
legend_columns = 1
