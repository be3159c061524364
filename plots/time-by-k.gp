# Update + query time against k.
plot_height = 2.2
