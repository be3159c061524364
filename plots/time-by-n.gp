# Update + query time against n, with a cross where a backend overtakes naive.
panel_height = 3.2
