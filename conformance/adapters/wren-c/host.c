// A host for Wren's C VM, flat enough for ctypes, which cannot return a struct from a callback.

#include <stdbool.h>
#include <string.h>

#include "wren.h"

// What the adapter does for a run. A string that it returns lasts until the run ends.
typedef struct {
  const char* (*resolve)(const char* importer, const char* name);
  const char* (*load)(const char* name);
  void (*write)(const char* text);
  void (*report)(const char* message);
  void (*need_host)(void);
} Callbacks;

static const Callbacks* callbacks(WrenVM* vm) { return wrenGetUserData(vm); }

// The VM frees the name that it is given.
static const char* resolve(WrenVM* vm, const char* importer, const char* name) {
  return strdup(callbacks(vm)->resolve(importer, name));
}

static WrenLoadModuleResult load(WrenVM* vm, const char* name) {
  return (WrenLoadModuleResult){.source = callbacks(vm)->load(name)};
}

static void print(WrenVM* vm, const char* text) { callbacks(vm)->write(text); }

static void report(WrenVM* vm, WrenErrorType type, const char* module, int line, const char* text) {
  callbacks(vm)->report(text);
}

static WrenForeignMethodFn bind(WrenVM* vm, const char* module, const char* class_name,
                                bool is_static, const char* signature) {
  // The VM asks the host before it looks at its own optional modules.
  bool is_optional = strcmp(module, "meta") == 0 || strcmp(module, "random") == 0;
  if (!is_optional || callbacks(vm)->load(module) != NULL) callbacks(vm)->need_host();
  return NULL;
}

// Runs `source` as the module `./main` of a new VM.
WrenInterpretResult run(const char* source, Callbacks* adapter) {
  WrenConfiguration configuration;
  wrenInitConfiguration(&configuration);
  configuration.resolveModuleFn = resolve;
  configuration.loadModuleFn = load;
  configuration.writeFn = print;
  configuration.errorFn = report;
  configuration.bindForeignMethodFn = bind;
  configuration.userData = adapter;
  WrenVM* vm = wrenNewVM(&configuration);
  WrenInterpretResult result = wrenInterpret(vm, "./main", source);
  wrenFreeVM(vm);
  return result;
}
