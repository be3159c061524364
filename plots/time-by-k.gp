# Update + query time against k.
panel_height = 3.2
