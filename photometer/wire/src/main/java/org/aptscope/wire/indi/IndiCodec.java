package org.aptscope.wire.indi;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import jakarta.xml.bind.Unmarshaller;
import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;

/** Framed XML to messages and back. It is slow to make, and for one thread at a time. */
public final class IndiCodec {
  private final Unmarshaller reader;
  private final Marshaller writer;
  private XMLInputFactory parsers = parsers();
  private int parsedCharacters;

  public IndiCodec() {
    try {
      JAXBContext binding = JAXBContext.newInstance(IndiMessage.class);
      reader = binding.createUnmarshaller();
      writer = binding.createMarshaller();
      writer.setProperty(Marshaller.JAXB_FRAGMENT, true);
      // Loads the classes of both paths now, rather than on the event loop.
      decode(new String(encode(IndiMessage.ping("pingRequest", "")), StandardCharsets.UTF_8));
    } catch (JAXBException | BadMessageException e) {
      throw new IllegalStateException("the XML libraries cannot be set up", e);
    }
  }

  // Starting the JDK's own parser for each message would be the slowest part of a round trip.
  private static XMLInputFactory parsers() {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    return factory;
  }

  public IndiMessage decode(String frame) throws BadMessageException {
    parsedCharacters += frame.length();
    if (parsedCharacters > IndiFramer.MAX_BYTES) {
      // A factory caches every name that it has parsed, so it is replaced before made-up names fill
      // the memory.
      parsers = parsers();
      parsedCharacters = 0;
    }
    try {
      XMLStreamReader parser = parsers.createXMLStreamReader(new StringReader(frame));
      JAXBElement<IndiMessage> root = reader.unmarshal(parser, IndiMessage.class);
      parser.close();
      root.getValue().tag = root.getName().getLocalPart();
      return root.getValue();
    } catch (JAXBException | XMLStreamException e) {
      throw new BadMessageException("a message is not well-formed XML");
    }
  }

  public byte[] encode(IndiMessage message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
    try {
      writer.marshal(new JAXBElement<>(new QName(message.tag), IndiMessage.class, message), bytes);
    } catch (JAXBException e) {
      throw new IllegalStateException(e);
    }
    bytes.write('\n');
    return bytes.toByteArray();
  }
}
