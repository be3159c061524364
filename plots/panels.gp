# Draws every panel of a figure. Users' text is only ever read from arrays, never put into a command.

rows = (panel_count + columns - 1) / columns
width = columns * panel_width
legend_size(p) = sum [s = 1:series_count] (series_panel[s] == p && series_label[s] ne '')
legend_rows = 1
do for [p = 1:panel_count] {
    needed = (int(legend_size(p)) + (backdrop ne '') + legend_columns - 1) / legend_columns
    legend_rows = needed > legend_rows ? needed : legend_rows
}
title_height = 0.42
axis_height = 0.44
panel_height = title_height + plot_height + axis_height + 0.135 * legend_rows + 0.06
height = rows * panel_height
format = target[strlen(target) - 2:]
if (format eq 'png') {
    set terminal pngcairo noenhanced size width * 170, height * 170 font 'sans,8' fontscale 1.75 linewidth 1.8 dashlength 1.5
    point_size = point_size * 2.0
}
if (format eq 'pdf') {
    set terminal pdfcairo noenhanced size width, height font 'sans,8' fontscale 0.74 linewidth 0.9
    point_size = point_size * 0.85
}
if (format eq 'svg') {
    set terminal svg noenhanced size width * 110, height * 110 font 'sans-serif,8' fontscale 1.4 linewidth 1.1 background rgb 'white'
}
set output target
set multiplot

CURVE = 0; DOTS = 1; GUIDE = 2
BESIDE = 0; CENTRED = 1; FAILURE = 2

look(s) = sprintf('linecolor rgb %d pointtype %d pointsize point_size', series_colour[s], series_marker[s])
stroke(s) = sprintf('%s dashtype %s linewidth 1.2', look(s), series_dash[s] == 1 ? 'solid' : ''.series_dash[s])
legend(s) = series_label[s] eq '' ? 'notitle' : sprintf('title series_label[%d]', s)
block(s) = sprintf('$points index %d', s - 1)
bars(s) = sprintf('%s using 1:2:3:4:5:6 with xyerrorbars linecolor rgb %d pointtype -1 linewidth 0.7 notitle, ', block(s), series_colour[s])
element(s) = series_size[s] == 0 ? sprintf('keyentry with points %s %s, ', look(s), legend(s)) : \
    series_kind[s] == GUIDE ? sprintf('%s with lines linecolor rgb %d dashtype 3 linewidth 1.2 %s, ', block(s), series_colour[s], legend(s)) : \
    series_kind[s] == DOTS ? bars(s).sprintf('%s with points %s %s, ', block(s), look(s), legend(s)) : \
    bars(s).sprintf('%s with linespoints %s %s, ', block(s), stroke(s), legend(s))

do for [p = 1:panel_count] {
    unset label
    unset logscale
    set xrange [x_least[p]:x_most[p]]
    set yrange [y_least[p]:y_most[p]]
    if (x_log[p]) { set logscale x }
    if (y_log[p]) { set logscale y }
    set title panel_title[p] offset 0, -0.5
    set xlabel x_label[p] offset 0, 0.4
    set ylabel y_label[p] offset (format eq 'svg' ? -1 : 0.5), 0
    left = (p - 1) % columns * panel_width
    top = height - (p - 1) / columns * panel_height - title_height
    set lmargin at screen (left + left_margin) / width
    set rmargin at screen (left + panel_width - 0.14) / width
    set tmargin at screen top / height
    set bmargin at screen (top - plot_height) / height
    set key at screen (left + panel_width / 2 + 0.2) / width, screen (top - plot_height - axis_height) / height
    set key center top vertical maxrows legend_rows

    set xtics autofreq
    set ytics autofreq
    unset mxtics
    unset mytics
    x_ticks = ''
    y_ticks = ''
    do for [t = 1:tick_count] {
        entry = sprintf(', tick_label[%d] (tick_at[%d])', t, t)
        if (tick_panel[t] == p && tick_axis[t] eq 'x') { x_ticks = x_ticks.entry }
        if (tick_panel[t] == p && tick_axis[t] eq 'y') { y_ticks = y_ticks.entry }
    }
    if (x_ticks ne '') { eval 'set xtics ('.x_ticks[2:].')' }
    if (y_ticks ne '') { eval 'set ytics ('.y_ticks[2:].')' }

    note_font = sprintf(',%g', note_size)
    do for [i = 1:note_count] {
        if (note_panel[i] == p) {
            set label i note_text[i] at note_x[i], note_y[i] font note_font textcolor rgb note_colour[i] front
            if (note_kind[i] == BESIDE) { set label i left offset 0.9, 0 }
            if (note_kind[i] == CENTRED) { set label i center }
            if (note_kind[i] == FAILURE) {
                set label i right point pointtype note_marker[i] pointsize point_size linecolor rgb note_colour[i] offset -1.3, 0
                # Struck out, so that it cannot pass for a measurement.
                set label note_count + i '' at note_x[i], note_y[i] front point pointtype 2 pointsize 2.4 * point_size linecolor rgb 'black'
            }
        }
    }

    eval before_panel
    elements = backdrop
    do for [s = 1:series_count] {
        if (series_panel[s] == p) { elements = elements.element(s) }
    }
    # A plot needs one element with data, even if it lies outside the axes.
    eval 'plot '.elements.'y_most[p] * 2 + 1 notitle'
}
unset multiplot
unset output
