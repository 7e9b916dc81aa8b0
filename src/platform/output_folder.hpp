// A folder of reports that changes all at once or not at all.
#pragma once

#include <csignal>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "base/text_writer.hpp"

namespace sheaf {

/// Files are written aside and moved in by `commit`. Until then, and after any failure, the folder is as it was.
/// An interrupt is held back meanwhile, and arrives once what was written aside is gone. Failures throw BadInput.
class OutputFolder {
 public:
  explicit OutputFolder(const std::filesystem::path& folder);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  /// `name` is relative, and may have a subfolder. These three may be called from threads that start after this.
  void write(const std::string& name, const std::function<void(const TextWriter&)>& fill) const;
  void write(const std::string& name, std::string_view text) const;
  /// For a library that writes the file itself, and throws std::system_error if it cannot.
  void write_at(const std::string& name, const std::function<void(const std::filesystem::path&)>& fill) const;

  const std::filesystem::path& path() const { return folder_; }

  /// Also removes `stale`, the files of an earlier run, where this one did not write them again.
  void commit(const std::vector<std::string>& stale);

 private:
  std::filesystem::path place_for(const std::string& name) const;
  [[noreturn]] void fail(const std::filesystem::path& name, const std::error_code& error) const;
  void stop_if_interrupted() const;

  std::filesystem::path folder_;
  std::filesystem::path aside_;
  sigset_t old_signals_{};
};

}  // namespace sheaf
