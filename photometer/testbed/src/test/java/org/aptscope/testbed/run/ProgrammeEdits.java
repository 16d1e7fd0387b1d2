package org.aptscope.testbed.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aptscope.core.programme.FieldObject;
import org.aptscope.core.programme.Programme;
import org.aptscope.core.programme.Programmes;
import org.aptscope.core.search.Offset;

/** Makes a run's programme differ from the simulated sky, which is made from the same list. */
final class ProgrammeEdits {
  private ProgrammeEdits() {}

  /** The run is told a changed object, and the sky keeps the true one. */
  static void listWrongly(RecordedRig run, int index, UnaryOperator<FieldObject> change) {
    Programmes programmes = new Programmes(run.rig.context().home());
    Programme truth = programmes.get(RecordedRig.STAR);
    programmes.save(changed(truth, index, change));
    run.rig.when(() -> run.state().isActive(), () -> programmes.save(truth));
  }

  /** The sky gets a changed object, and the run keeps the listed one. */
  static void changeTheSky(RecordedRig run, int index, UnaryOperator<FieldObject> change) {
    Programmes programmes = new Programmes(run.rig.context().home());
    Programme truth = changed(programmes.get(RecordedRig.STAR), index, change);
    run.rig.when(() -> run.state().isActive(), () -> programmes.save(truth));
  }

  static FieldObject moved(FieldObject star, Offset by) {
    return new FieldObject(
        star.name(), by.from(star.position()), star.offset(), star.magnitude(), star.colour());
  }

  static FieldObject at(FieldObject star, double magnitude) {
    return new FieldObject(star.name(), star.position(), star.offset(), magnitude, star.colour());
  }

  private static Programme changed(Programme old, int index, UnaryOperator<FieldObject> change) {
    List<FieldObject> objects = new ArrayList<>(old.objects());
    objects.set(index, change.apply(objects.get(index)));
    return new Programme(
        objects.get(0),
        objects.get(1),
        objects.get(2),
        objects.get(3),
        null,
        old.filters(),
        old.sequence(),
        null,
        null);
  }
}
