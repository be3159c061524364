# Update + query time against n, with a cross where a backend overtakes naive.
plot_height = 2.2
