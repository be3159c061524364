# Measured exponents over the paper's bounds.
plot_height = 2.2
left_margin = 0.55
legend_columns = 1

# The lower bound holds for 0.5 <= gamma < 1, and only there is anything shaded.
$excluded << END
0.5 2.5
1.0 2.0
END
backdrop = "$excluded with filledcurves x1 fillstyle solid noborder fillcolor rgb '#dcdcdc' title 'theory: excluded under APSP', "
