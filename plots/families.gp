# One row per family, one marker per backend.
panel_width = 4.6
legend_columns = 3
plot_height = 0.42 * (y_most[1] - y_least[1])
left_margin = 1.35
point_size = 0.8
set grid noytics
do for [row = 1:int(y_most[1]):2] {
    set object rectangle from graph 0, first row - 0.5 to graph 1, first row + 0.5 behind fillstyle solid noborder fillcolor rgb '#f3f3f3'
}
