#pragma once

#include <initializer_list>

namespace autoprep {

// A library that is loaded only when it is needed. It stays loaded, since its threads may outlive any owner.
class SharedLibrary {
 public:
  // The first of the files that loads. Throws InputError.
  SharedLibrary(std::initializer_list<const char*> files);

  // Also from the libraries that it needs. Null if there is none.
  template <typename Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(address_of(name));
  }

 private:
  void* address_of(const char* name) const;

  void* handle_ = nullptr;
};

}  // namespace autoprep
