# All backends and peers against n.
panel_height = 3.6
