#include <glob.h>
#include <stdint.h>
#include <stdio.h>

#include "../check.h"

int LLVMFuzzerTestOneInput(const uint8_t *script, size_t size);

TEST(the_seeds_and_findings_of_the_fuzzer_break_no_rule) {
  glob_t scripts;
  CHECK(glob("test/scripts/*", 0, NULL, &scripts) == 0);
  for (size_t i = 0; i < scripts.gl_pathc; i++) {
    uint8_t script[4096];
    FILE *file = fopen(scripts.gl_pathv[i], "rb");
    CHECK(file);
    LLVMFuzzerTestOneInput(script, fread(script, 1, sizeof script, file));
    fclose(file);
  }
  globfree(&scripts);
}
