# The work of ckw against n and against k, over its bound.
panel_height = 3.1
