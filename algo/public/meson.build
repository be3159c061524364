foreach header : ['wed.h', 'wed_backend.h']
  configure_file(input: '..' / header, output: header, copy: true)
endforeach
public_include = include_directories('.')
