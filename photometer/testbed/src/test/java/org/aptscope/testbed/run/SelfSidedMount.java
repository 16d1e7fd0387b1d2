package org.aptscope.testbed.run;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.aptscope.astro.ObservedPosition;
import org.aptscope.astro.SkyView;
import org.aptscope.core.mount.Capabilities;
import org.aptscope.core.mount.Capabilities.Feature;
import org.aptscope.core.mount.MountTarget;
import org.aptscope.core.mount.PierSide;
import org.aptscope.core.mount.driver.MountDriver;
import org.aptscope.core.mount.driver.Pose;
import org.aptscope.core.mount.driver.SlewRoute;

/**
 * Makes the simulated German mount pick the side of each goto, as another make does.
 *
 * @param flipsAt the hour angle, in degrees, beyond which a goto takes it to the east side
 */
record SelfSidedMount(
    MountDriver steppers, Supplier<SkyView> sky, double flipsAt, boolean canBeTold)
    implements InvocationHandler {
  MountDriver driver() {
    return (MountDriver)
        Proxy.newProxyInstance(
            MountDriver.class.getClassLoader(), new Class<?>[] {MountDriver.class}, this);
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    try {
      return switch (method.getName()) {
        case "slewsToEitherSide" -> false;
        case "capabilities" -> capabilities();
        case "routes" -> routes((MountTarget) arguments[0], (PierSide) arguments[1]);
        default -> method.invoke(steppers, arguments);
      };
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private Capabilities capabilities() {
    Capabilities all = steppers.capabilities();
    Set<Feature> features = EnumSet.copyOf(all.features());
    if (!canBeTold) {
      features.remove(Feature.SET_PIER_SIDE);
    }
    return new Capabilities(all.geometry(), features, all.trackingModes(), all.topRate());
  }

  private List<SlewRoute> routes(MountTarget target, PierSide asked) {
    ObservedPosition place = target.observed(sky.get());
    Pose here = steppers.status().pose();
    if (canBeTold && place.separation(here.place()).arcseconds() < 5) {
      return steppers.routes(target, asked);
    }
    double boundary = here.side() == PierSide.EAST ? Math.min(0, flipsAt) : flipsAt;
    return steppers.routes(
        target, place.hourAngle().degrees() > boundary ? PierSide.EAST : PierSide.WEST);
  }
}
