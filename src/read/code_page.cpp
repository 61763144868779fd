#include "read/code_page.hpp"

#include <uchardet.h>

#include <memory>

namespace autoprep {

std::string guess_code_page(std::string_view bytes) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), &uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
  uchardet_data_end(detector.get());
  const std::string name = uchardet_get_charset(detector.get());
  return name.empty() || name.starts_with("ISO-8859") ? "WINDOWS-1252" : name;
}

}  // namespace autoprep
