#ifdef __linux__
#include <malloc.h>
#endif

#include "apps/cli/subcommand.hpp"

int main(int argc, char** argv) {
#ifdef M_MMAP_THRESHOLD
  // Left to itself glibc keeps freed blocks of up to 32 MB, so each long list would hold its outgrown copies too.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
  return sheaf::cli::run_program(argc, argv);
}
