package org.aptscope.core.run.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.aptscope.core.search.Offset;
import org.aptscope.reduction.counts.Role;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OffsetJumpsTest {
  private final OffsetJumps jumps = new OffsetJumps();

  private Optional<Role> centre(Role role, double east) {
    Offset miss = new Offset(east, 2);
    return jumps.add(role, miss, jumps.isJump(role, miss, 4, 30));
  }

  @BeforeEach
  void learnTheField() {
    for (int round = 0; round < 2; round++) {
      Stream.of(Role.COMPARISON, Role.VARIABLE, Role.CHECK).forEach(role -> centre(role, 3));
    }
  }

  @Test
  void aJumpThatTheNextStarUndoesWasAWrongStar() {
    assertThat(centre(Role.VARIABLE, 45)).isEmpty();
    assertThat(centre(Role.CHECK, -41)).contains(Role.VARIABLE);
    assertThat(centre(Role.COMPARISON, 2)).isEmpty();
  }

  @Test
  void aJumpThatStaysWasTheMounts() {
    centre(Role.VARIABLE, 45);
    assertThat(centre(Role.CHECK, 4)).isEmpty();
  }

  @Test
  void periodicErrorThereAndBackIsNoJump() {
    centre(Role.VARIABLE, 22);
    assertThat(centre(Role.CHECK, -22)).isEmpty();
  }
}
