#include "base/shared_library.hpp"

#include <dlfcn.h>

#include <string>

#include "base/error.hpp"

namespace autoprep {

SharedLibrary::SharedLibrary(std::initializer_list<const char*> files) {
  for (const char* file : files) {
    handle_ = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    if (handle_ != nullptr) return;
  }
  throw InputError("the library " + std::string(*files.begin()) + " can't be loaded (" + dlerror() +
                   "). Install it, or install autoprep again.");
}

void* SharedLibrary::address_of(const char* name) const { return dlsym(handle_, name); }

}  // namespace autoprep
