program_sources = files(
  'analysis/arrangement.c',
  'analysis/assignment.c',
  'analysis/claim.c',
  'analysis/comparison.c',
  'analysis/declaration.c',
  'analysis/estimate.c',
  'analysis/fields.c',
  'analysis/forecast.c',
  'analysis/judgement.c',
  'analysis/labels.c',
  'analysis/roles.c',
  'analysis/seeds.c',
  'analysis/selector.c',
  'analysis/slope.c',
  'backends/choice.c',
  'backends/edlib.c',
  'backends/parasail.c',
  'backends/peer.c',
  'backends/program.c',
  'backends/rapidfuzz.c',
  'backends/rapidfuzz_shim.cpp',
  'backends/wfa2.c',
  'check/cases.c',
  'check/referee.c',
  'check/reference.c',
  'check/shrink.c',
  'check/verify.c',
  'cli/answer.c',
  'cli/check.c',
  'cli/claims.c',
  'cli/command.c',
  'cli/compare.c',
  'cli/cost_flags.c',
  'cli/dispatch.c',
  'cli/dist.c',
  'cli/dist_many.c',
  'cli/export.c',
  'cli/find.c',
  'cli/find_input.c',
  'cli/find_output.c',
  'cli/fit.c',
  'cli/forecast.c',
  'cli/gen.c',
  'cli/help.c',
  'cli/hunt.c',
  'cli/list.c',
  'cli/measure.c',
  'cli/named_scores.c',
  'cli/operation_log.c',
  'cli/plot.c',
  'cli/replay.c',
  'cli/report.c',
  'cli/side_by_side.c',
  'cli/spec_run.c',
  'cli/submit.c',
  'cli/sweep.c',
  'cli/ticker.c',
  'cli/triangle.c',
  'hunt/hunt.c',
  'hunt/local_search.c',
  'hunt/objective.c',
  'hunt/space.c',
  'measure/breakdown.c',
  'measure/calibration.c',
  'measure/core_kinds.c',
  'measure/driver.c',
  'measure/footprint.c',
  'measure/from_scratch.c',
  'measure/late.c',
  'measure/machine.c',
  'measure/searches.c',
  'measure/session.c',
  'measure/session_fields.c',
  'measure/shim.cpp',
  'report/chart.c',
  'report/claim_figure.c',
  'report/claim_tables.c',
  'report/claims.c',
  'report/crosstab.c',
  'report/figure.c',
  'report/figures.c',
  'report/fit_tables.c',
  'report/gallery.c',
  'report/gnuplot_data.c',
  'report/hunt_outcome.c',
  'report/latex.c',
  'report/layout.c',
  'report/map.c',
  'report/names.c',
  'report/overlays.c',
  'report/page.c',
  'report/plot.c',
  'report/plotter.c',
  'report/points.c',
  'report/rename.c',
  'report/resources.c',
  'report/scales.c',
  'report/spelling.c',
  'report/stack.c',
  'report/styles.c',
  'report/table.c',
  'report/total_cost.c',
  'store/appender.c',
  'store/cross_check.c',
  'store/export.c',
  'store/groups.c',
  'store/mixture.c',
  'store/record.c',
  'store/store.c',
  'sweep/ambiguous_numbers.c',
  'sweep/child.c',
  'sweep/description.c',
  'sweep/disputes.c',
  'sweep/expression.c',
  'sweep/generator.c',
  'sweep/grid.c',
  'sweep/inclusion.c',
  'sweep/keys.c',
  'sweep/locate.c',
  'sweep/name_clash.c',
  'sweep/plan.c',
  'sweep/point.c',
  'sweep/progress.c',
  'sweep/recipe.c',
  'sweep/results_folder.c',
  'sweep/runner.c',
  'sweep/spec.c',
  'sweep/spec_file.c',
  'sweep/template.c',
  'system/control_group.c',
  'system/digest.c',
  'system/files.c',
  'system/process.c',
  'system/resources.c',
  'system/supervisor.c',
)

program_needs = [gen_dep, dependency('hwloc'), dependency('muparser'),
  dependency('benchmark', include_type: 'system'), cc.find_library('dl', required: false)]

data_folder = get_option('datadir') / 'wedbench'
folders_up = []
foreach part : get_option('bindir').split('/')
  folders_up += '..'
endforeach
flags = ['-O' + get_option('optimization')] + get_option('c_args')
if get_option('b_sanitize') != 'none'
  flags += '-fsanitize=' + get_option('b_sanitize')
endif
settings = configuration_data()
settings.set_quoted('WED_COMPILER', cc.get_id() + ' ' + cc.version())
settings.set_quoted('WED_FLAGS', ' '.join(flags))
settings.set_quoted('WED_DATA_FROM_PROGRAM', '/'.join(folders_up) / data_folder)
settings.set_quoted('WED_DOCS_FOLDER', get_option('prefix') / docs_folder)
settings.set_quoted('WED_SOURCE_FOLDER', meson.project_source_root())
settings.set('WED_INSTRUMENTED', get_option('b_sanitize') != 'none' or get_option('b_coverage'))

subdir('backends')

configure_file(output: 'settings.h', configuration: settings)
# `git archive` writes its commit into this file. Git is asked only about a repository of our own, as
# the sources may lie inside someone else's.
archived_commit = fs.read('archived_commit.txt').strip()
top = meson.project_source_root()
if not archived_commit.startswith('$')
  name_commit = ['echo', archived_commit.substring(0, 12)]
elif fs.exists(top / '.git')
  name_commit = ['git', '--git-dir', top / '.git', '--work-tree', top, 'describe', '--always', '--dirty', '--abbrev=12']
else
  name_commit = ['echo', meson.project_version()]
endif
commit = vcs_tag(input: 'commit.h.in', output: 'commit.h', fallback: meson.project_version(), command: name_commit)
program_library = static_library('experiments', program_sources, commit, dependencies: program_needs)
program_dep = declare_dependency(link_with: program_library, dependencies: program_needs)

install_subdir('specs', install_dir: data_folder)
install_data('plugin/full_dp.c', install_dir: data_folder / 'plugin')
