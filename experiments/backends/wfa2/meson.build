# Takes the headers and the library of WFA2-lib from one place. Its releases share a soname though
# their structs differ, so the archive is linked where there is one.

multiarch = run_command(cc.cmd_array(), '-print-multiarch', check: false).stdout().strip()
wfa2_file = dependency('libwfa2', required: false)
prefixes = ['/usr/local', '/usr']
if get_option('wfa2_prefix') != ''
  prefixes = [get_option('wfa2_prefix')]
endif

places = []
if wfa2_file.found() and get_option('wfa2_prefix') == ''
  headers = wfa2_file.get_variable(pkgconfig: 'includedir', default_value: '/usr/include')
  places += {'headers': fs.name(headers) == 'wfa2lib' ? headers : headers / 'wfa2lib',
             'libraries': wfa2_file.get_variable(pkgconfig: 'libdir', default_value: '/usr/lib' / multiarch),
             'version': wfa2_file.version()}
endif
foreach prefix : prefixes
  foreach folder : ['lib' / multiarch, 'lib64', 'lib']
    places += {'headers': prefix / 'include/wfa2lib', 'libraries': prefix / folder, 'version': 'unknown'}
  endforeach
endforeach

library = ''
foreach candidate : places
  foreach name : ['libwfa2.a', 'libwfa2.so']
    if library == '' and fs.is_file(candidate['headers'] / 'utils/commons.h') and fs.is_file(candidate['libraries'] / name)
      place = candidate
      library = place['libraries'] / name
    endif
  endforeach
endforeach
assert(library != '' or not (get_option('peers').enabled() or get_option('wfa2_prefix') != ''),
  'WFA2-lib was not found; it needs include/wfa2lib and libwfa2 under one prefix')

# Every release calls itself "v2.3", so they are known by the SHA-256 of two headers. The library's
# own digest tells apart builds, and commits between releases.
releases = {'e1e2 0398': '2.3.3', 'ea31 bf53': '2.3.4', 'f33e bf53': '2.3.5', 'f33e 7e7b': '2.3.6'}
wfa2 = {'dependency': dependency('', required: false), 'version': ''}
if library != ''
  digests = []
  foreach header : ['utils/commons.h', 'alignment/cigar.h']
    digests += fs.is_file(place['headers'] / header) ? fs.hash(place['headers'] / header, 'sha256').substring(0, 4) : ''
  endforeach
  version = releases.get(' '.join(digests), place['version'])
  if not (library.startswith('/usr/lib') and ' '.join(digests) in releases)
    version += '+' + fs.hash(library, 'sha256').substring(0, 6)
  endif
  link_args = [library, '-lm']
  if library.endswith('.so')
    link_args += ['-Wl,--disable-new-dtags', '-Wl,-rpath,' + place['libraries']]
    program_rpath = place['libraries']
  endif
  # An archive that was built with OpenMP needs its runtime.
  openmp = cc.find_library('gomp', required: false)
  wfa2 = {'version': version, 'dependency': declare_dependency(
    compile_args: '-isystem' + place['headers'], link_args: link_args, dependencies: openmp)}
endif
