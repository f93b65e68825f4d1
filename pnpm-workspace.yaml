packages:
  - packages/*
  - apps/*
  - test/release

# Every native module here ships its binary in a registry package.
ignoredBuiltDependencies:
  - '@serialport/bindings-cpp'
  - esbuild
  - koffi
  - sharp
  - usb
