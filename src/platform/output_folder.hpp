// A folder of reports that changes all at once or not at all, and never at the cost of a user's file.
#pragma once

#include <csignal>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "base/text_writer.hpp"
#include "platform/workroom.hpp"
#include "platform/written_files.hpp"

namespace sheaf {

/// Files are written aside and moved in by `commit`. Until then, and after any failure, the folder is as it was.
/// An interrupt is held back meanwhile, and arrives once what was written aside is gone. Failures throw BadInput.
class OutputFolder {
 public:
  /// Names Sheaf's own files in a folder that has no list of them.
  using Recogniser = std::function<std::vector<std::string>(const std::filesystem::path& folder)>;

  /// A hidden file goes with any copy of the folder. An attribute may not, but it adds no file; where the file system
  /// has none, the hidden file is written after all.
  enum class ListPlace { hidden_file, attribute };

  explicit OutputFolder(const std::filesystem::path& folder);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  /// `name` is relative, and may have a subfolder. These two may be called from threads that start after this.
  void write(const std::string& name, const std::function<void(const TextWriter&)>& fill);
  /// For a library that writes the file itself, and throws std::system_error if it cannot.
  void write_at(const std::string& name, const std::function<void(const std::filesystem::path&)>& fill);

  /// Also removes an earlier run's files that this one did not write again, since they would mislead. Throws, naming
  /// each, if it would have to replace a file that Sheaf did not write or that has been edited since.
  void commit(const Recogniser& recognise, ListPlace list_place);

 private:
  std::filesystem::path place_for(const std::string& name) const;
  void note_written(const std::string& name, Fingerprint print);
  std::vector<std::string> replaceable_files(const Recogniser& recognise) const;
  [[noreturn]] void fail(const std::filesystem::path& name, const std::error_code& error) const;
  void stop_if_interrupted() const;

  std::filesystem::path folder_;
  std::optional<Workroom> room_;
  std::mutex written_mutex_;
  WrittenFiles written_;
  sigset_t old_signals_{};
};

}  // namespace sheaf
