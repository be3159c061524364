# The shared style. A figure is drawn as
#
#   gnuplot -e "target='NAME.png'" NAME.dat style.gp NAME.gp panels.gp
#
# where NAME.dat comes from `wedbench report`, and NAME.gp changes what it needs of the following.

# One panel is a column of a two-column paper, in inches.
panel_width = 3.4
plot_height = 1.9
columns = panel_count == 4 ? 2 : panel_count > 3 ? 3 : panel_count
left_margin = 0.72
legend_columns = 2
point_size = 0.7
note_size = 7.5

# Commands to run before each panel, and plot elements to draw under its series.
before_panel = ''
backdrop = ''

set encoding utf8
set border 3 linewidth 0.8
set tics nomirror out scale 0.5
set grid linetype 1 linecolor rgb '#e8e8e8' linewidth 0.6
set errorbars 0.5
set dashtype 3 (2, 4)
set dashtype 6 (14, 5)
set key Left reverse samplen 2.2 noenhanced
