package org.aptscope.wire.net;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.aptscope.astro.BadInput;

/** Loopback, and the networks that the settings allow. */
final class AllowedPeers {
  private record Subnet(int addressBytes, IpSubnetFilterRule rule) {}

  private final List<Subnet> subnets;

  AllowedPeers(List<String> networks) {
    subnets = networks.stream().map(AllowedPeers::parse).toList();
  }

  private static Subnet parse(String network) {
    String[] parts = network.strip().split("/", 2);
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    if (address == null || (parts.length == 2 && !parts[1].matches("\\d{1,3}"))) {
      throw notANetwork(network);
    }
    int bytes = address.getAddress().length;
    int prefix = parts.length == 2 ? Integer.parseInt(parts[1]) : 8 * bytes;
    if (prefix > 8 * bytes) {
      throw notANetwork(network);
    }
    return new Subnet(bytes, new IpSubnetFilterRule(address, prefix, IpFilterRuleType.ACCEPT));
  }

  private static BadInput notANetwork(String text) {
    return new BadInput(
        NetworkSettings.ALLOWED.key()
            + ": \""
            + text
            + "\" is not a network such as 192.168.1.0/24");
  }

  boolean allows(InetSocketAddress peer) {
    int bytes = peer.getAddress().getAddress().length;
    return peer.getAddress().isLoopbackAddress()
        || subnets.stream()
            .anyMatch(subnet -> subnet.addressBytes == bytes && subnet.rule.matches(peer));
  }
}
