# Cells over (n, k): the fastest backend, and the updates after which a build has paid for itself.
columns = panel_count % 3 == 0 ? 3 : 2
left_margin = 0.55
point_size = 1.1
note_size = 6.5
set border 15
set tics scale 0
unset grid
cell_line = " nohead back linecolor rgb '#c8c8c8' linewidth 0.6"
before_panel = 'unset arrow; ' . \
    'do for [i = 1:int(x_most[p])] { set arrow from first i - 0.5, graph 0 to first i - 0.5, graph 1' . cell_line . ' }; ' . \
    'do for [i = 1:int(y_most[p])] { set arrow from graph 0, first i - 0.5 to graph 1, first i - 0.5' . cell_line . ' }'
