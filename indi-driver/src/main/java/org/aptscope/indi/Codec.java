package org.aptscope.indi;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.Unmarshaller;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import javax.xml.namespace.QName;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.sax.SAXSource;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Framed XML to messages and back. It is slow to make, and for one thread at a time. */
final class Codec {
  private static final int REMEMBERED = 64;
  private static final int LONGEST_REMEMBERED = 512;

  // Starting the parser is the dearest part of a round trip, and clients mostly repeat themselves.
  private final Map<String, Message> recent = new HashMap<>();
  private final XMLReader parser;
  private final Unmarshaller reader;
  private final Marshaller writer;
  private int parsedSinceReset;

  Codec() {
    try {
      SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
      parsers.setNamespaceAware(true);
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      parser = parsers.newSAXParser().getXMLReader();
      JAXBContext binding = JAXBContext.newInstance(Message.class);
      reader = binding.createUnmarshaller();
      writer = binding.createMarshaller();
      writer.setProperty(Marshaller.JAXB_FRAGMENT, true);
      // Loads the classes of both paths now, rather than on the event loop.
      decode(new String(encode(Message.ping("pingRequest", "")), StandardCharsets.UTF_8));
    } catch (JAXBException | ParserConfigurationException | SAXException | BadMessage e) {
      throw new IllegalStateException("the XML libraries cannot be set up", e);
    }
  }

  /** The result may be given out again, so it must not be changed. */
  Message decode(String frame) throws BadMessage {
    Message message = recent.get(frame);
    if (message == null) {
      message = parse(frame);
      if (recent.size() == REMEMBERED) {
        recent.clear();
      }
      if (frame.length() <= LONGEST_REMEMBERED) {
        recent.put(frame, message);
      }
    }
    return message;
  }

  private Message parse(String frame) throws BadMessage {
    forgetNamesAtTimes(frame.length());
    try {
      JAXBElement<Message> root =
          reader.unmarshal(
              new SAXSource(parser, new InputSource(new StringReader(frame))), Message.class);
      root.getValue().tag = root.getName().getLocalPart();
      return root.getValue();
    } catch (JAXBException e) {
      throw new BadMessage("a message is not well-formed XML");
    }
  }

  /** The parser would keep every name that a client has made up, but learning them anew is slow. */
  private void forgetNamesAtTimes(int characters) {
    parsedSinceReset += characters;
    boolean due = parsedSinceReset > Framer.MAX_BYTES;
    try {
      if (due || parsedSinceReset == characters) {
        parser.setFeature("jdk.xml.resetSymbolTable", due);
      }
    } catch (SAXException e) {
      throw new IllegalStateException(e);
    }
    parsedSinceReset = due ? 0 : parsedSinceReset;
  }

  byte[] encode(Message message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    try {
      writer.marshal(new JAXBElement<>(new QName(message.tag), Message.class, message), bytes);
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
    bytes.write('\n');
    return bytes.toByteArray();
  }
}
