package org.aptscope.app.compatibility;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** What an INDI client is offered once it has connected every device. */
final class Indi {
  private static final String GET_PROPERTIES = "<getProperties version='1.7'/>";
  private static final String CONNECT =
      "<newSwitchVector device='%s' name='CONNECTION'>"
          + "<oneSwitch name='CONNECT'>On</oneSwitch></newSwitchVector>";

  private Indi() {}

  static Set<String> entries(int port) throws Exception {
    String connectAll =
        definitions(port, GET_PROPERTIES).stream()
            .map(vector -> CONNECT.formatted(vector.getAttribute("device")))
            .distinct()
            .collect(Collectors.joining());
    Set<String> entries = new TreeSet<>();
    for (Element vector : definitions(port, connectAll + GET_PROPERTIES)) {
      String property = vector.getAttribute("device") + "." + vector.getAttribute("name");
      entries.add(vector.getAttribute("device"));
      entries.add(property + " " + vector.getTagName());
      // Listed apart, so that a property may become writable.
      if (vector.getAttribute("perm").contains("r")) {
        entries.add(property + " readable");
      }
      if (vector.getAttribute("perm").contains("w")) {
        entries.add(property + " writable");
      }
      descendants(vector).forEach(one -> entries.add(property + "." + one.getAttribute("name")));
    }
    return entries;
  }

  private static List<Element> definitions(int port, String requests) throws Exception {
    String xml = "<indi>" + exchange(port, requests) + "</indi>";
    Element root =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)))
            .getDocumentElement();
    return descendants(root).stream()
        .filter(element -> element.getTagName().matches("def\\w+Vector"))
        .toList();
  }

  /** A client's messages are answered in order, so the reply to a ping marks the end. */
  private static String exchange(int port, String requests) throws IOException {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      socket.setSoTimeout(30_000);
      socket
          .getOutputStream()
          .write((requests + "<pingRequest uid='end'/>").getBytes(StandardCharsets.UTF_8));
      InputStream in = socket.getInputStream();
      StringBuilder text = new StringBuilder();
      byte[] buffer = new byte[8192];
      while (text.indexOf("<pingReply") < 0) {
        int length = in.read(buffer);
        if (length < 0) {
          throw new IOException("the INDI server hung up after sending: " + text);
        }
        text.append(new String(buffer, 0, length, StandardCharsets.UTF_8));
      }
      return text.substring(0, text.indexOf("<pingReply"));
    }
  }

  private static List<Element> descendants(Element parent) {
    NodeList all = parent.getElementsByTagName("*");
    return IntStream.range(0, all.getLength()).mapToObj(i -> (Element) all.item(i)).toList();
  }
}
