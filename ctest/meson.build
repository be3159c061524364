test_support = static_library('test_support', 'test.c', 'algo/low_tuning.c', dependencies: [program_dep, cmocka])
# The calls that the linker sends to a test.
wrapped = {
  'algo/allocation': ['malloc', 'calloc', 'realloc', 'scratch_alloc', 'engine_tune'],
  'algo/certificate': ['repair_distance'],
  'algo/charges': ['rule_free'],
  'algo/compare': ['malloc'],
  'algo/cores': ['engine_tune'],
  'algo/corridor': ['corridor_gain'],
  'algo/failure': ['attempt_start', 'attempt_end'],
  'algo/strands': ['engine_tune'],
}
# These also have tests to run once for each instruction set.
per_kernel = ['algo/backend', 'algo/parts', 'algo/packed', 'algo/strands', 'algo/far', 'algo/flat', 'algo/corridor',
              'algo/search']

foreach name : ['algo/backend', 'algo/structure', 'algo/parts', 'algo/packed', 'algo/wave', 'algo/distance',
                'algo/strands', 'algo/cores',
                'algo/blocks', 'algo/repair', 'algo/far', 'algo/free_pairs', 'algo/api', 'algo/compare', 'algo/host', 'algo/search',

                'algo/allocation', 'algo/certificate', 'algo/corridor', 'algo/rule', 'algo/failure', 'algo/thread',
                'algo/flat', 'algo/kernel', 'algo/charges', 'gen/family',
                'experiments/statistics', 'experiments/control_group', 'experiments/core_kinds', 'experiments/local_search']
  wraps = []
  foreach function : wrapped.get(name, [])
    wraps += '-Wl,--wrap=' + function
  endforeach
  program = executable(fs.name(name) + '_test', name + '_test.c', link_with: test_support,
    link_args: wraps, dependencies: [program_dep, cmocka])
  suite = name.startswith('algo/') ? 'unit' : 'program'
  test(name, program, workdir: meson.project_source_root(), suite: suite, timeout: 1800)
  foreach kernel : name in per_kernel ? ['plain', 'avx2', 'avx512'] : []
    test(name + '/' + kernel, program, args: kernel, suite: suite, timeout: 1800)
  endforeach
endforeach

test_parts = [
  executable('example', '../docs/example.c', dependencies: wed_dep),
  shared_module('full_dp', '../experiments/plugin/full_dp.c', name_prefix: '', include_directories: public_include),
  shared_module('faulty', 'experiments/faulty_plugin.c', name_prefix: '', include_directories: public_include),
  shared_module('inexact', 'experiments/faulty_plugin.c', name_prefix: '', c_args: '-DIS_INEXACT',
    include_directories: public_include),
  shared_module('cursor', 'experiments/faulty_plugin.c', name_prefix: '', c_args: '-DNAME="cursor"',
    include_directories: public_include),
  shared_module('future', 'experiments/faulty_plugin.c', name_prefix: '', c_args: '-DVERSION=99',
    include_directories: public_include),
]

# These drive the program as a user does. The suite `once` does not depend on how it was compiled, and
# starts first as its tests are the longest. `install` makes builds of its own.
python = find_program('python3')
test('layers', python, args: ['-B', files('layers_test.py')], suite: 'once')
foreach name, suite : {'commands': 'program', 'files': 'program', 'formats': 'program', 'inputs': 'program', 'find': 'program', 'costs': 'program', 'plugins': 'program', 'sweep': 'program',
                       'report': 'program', 'claims': 'program', 'verdicts': 'program', 'folders': 'program', 'latex': 'program', 'operations': 'program', 'hunt': 'program',
                       'breakdown': 'program', 'generators': 'program',
                       'timing': 'program', 'figures': 'program', 'recordings': 'program',
                       'manual': 'once', 'scale': 'once', 'cluster': 'once', 'install': 'install'}
  test('experiments/' + name, python, args: ['-B', files('experiments/' + name + '_test.py')], suite: suite,
    env: {'WEDBENCH': wedbench.full_path()}, depends: [wedbench, test_parts], timeout: 1800,
    is_parallel: name != 'sweep', priority: suite == 'once' ? 1 : 0)
endforeach

if get_option('python') == 'beside'
  foreach name, suite : {'python': 'once', 'programs': 'once', 'package': 'install'}
    test('experiments/' + name, interpreter, args: ['-B', files('experiments/' + name + '_test.py')], suite: suite,
      env: {'WEDBENCH': wedbench.full_path()}, depends: [wedbench, python_package], timeout: 1800)
  endforeach
endif

if get_option('fuzz')
  executable('fuzz_parsers', 'fuzz/parsers.c', link_args: '-fsanitize=fuzzer', dependencies: program_dep)
else
  static_library('fuzz_parsers', 'fuzz/parsers.c', dependencies: program_dep)
endif
