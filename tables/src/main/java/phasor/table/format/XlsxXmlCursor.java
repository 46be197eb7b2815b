package phasor.table.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.util.HashSet;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks one XML part of a workbook in bounded memory. The parser keeps each token whole and every
 * name that it has met, so both are limited. No DTD or entity is read.
 */
final class XlsxXmlCursor {
  private static final int LONGEST_TOKEN = 1 << 20;
  private static final int MAX_NAMES = 2_000;
  private static final int MAX_DEPTH = 64;

  /**
   * The JDK's own limits, whose defaults differ between its versions. Those on entities are off: it
   * counts each &amp;amp; and &amp;quot; in a sheet toward them, and no other entity can be
   * declared.
   */
  private static final Map<String, Integer> PARSER_LIMITS =
      Map.of(
          "entityExpansionLimit", 0,
          "entityReplacementLimit", 0,
          "maxGeneralEntitySizeLimit", 0,
          "totalEntitySizeLimit", 0,
          "elementAttributeLimit", MAX_NAMES,
          "maxElementDepth", MAX_DEPTH,
          "maxXMLNameLimit", 1000);

  private final XMLStreamReader reader;
  private final Set<String> names = new HashSet<>();
  private int sinceEvent;
  private int depth;

  XlsxXmlCursor(InputStream bytes) throws IOException {
    PushbackReader text = new PushbackReader(new InputStreamReader(bytes, UTF_8.newDecoder()));
    int first = text.read();
    if (first >= 0 && first != 0xFEFF) {
      text.unread(first);
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    PARSER_LIMITS.forEach((name, limit) -> factory.setProperty("jdk.xml." + name, limit));
    try {
      reader =
          factory.createXMLStreamReader(
              new FilterReader(text) {
                @Override
                public int read(char[] into, int at, int length) throws IOException {
                  int count = super.read(into, at, length);
                  sinceEvent += count;
                  if (sinceEvent > LONGEST_TOKEN) {
                    throw new IOException("A token is too long.");
                  }
                  return count;
                }
              });
    } catch (XMLStreamException e) {
      throw XlsxArchive.damaged();
    }
  }

  /** The depth of the element that the walk is in; the root's is 1. */
  int depth() {
    return depth;
  }

  /** Moves to the next element within the one at this depth. At 0, within the document. */
  boolean nextWithin(int parent) {
    while (depth >= parent) {
      int event = step();
      if (event == START_ELEMENT || event == END_DOCUMENT) {
        return event == START_ELEMENT;
      }
    }
    return false;
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** An attribute of the current element, in any namespace, or "". */
  String attribute(String name) {
    String value = reader.getAttributeValue(null, name);
    return value == null ? "" : value;
  }

  /** Adds all the text within the current element to {@code text}, and leaves the element. */
  void appendText(StringBuilder text) {
    for (int own = depth; depth >= own; ) {
      int event = step();
      if (event == CHARACTERS || event == CDATA) {
        text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
        if (text.length() > LONGEST_TOKEN) {
          throw XlsxArchive.damaged();
        }
      }
    }
  }

  /** The text of a string element: its runs, without the phonetic guides of Japanese. */
  String richText() {
    StringBuilder text = new StringBuilder();
    for (int own = depth; nextWithin(own); ) {
      if (is("t")) {
        appendText(text);
      } else if (is("rPh")) {
        appendText(new StringBuilder());
      }
    }
    return text.toString();
  }

  private int step() {
    sinceEvent = 0;
    int event;
    try {
      event = reader.hasNext() ? reader.next() : END_DOCUMENT;
    } catch (XMLStreamException | MissingResourceException e) {
      // The JDK's parser lacks the message for some faults in a DTD.
      throw XlsxArchive.damaged();
    }
    if (event == START_ELEMENT) {
      depth++;
      countNames();
    } else if (event == END_ELEMENT) {
      depth--;
    } else if (event == PROCESSING_INSTRUCTION) {
      names.add(reader.getPITarget());
    }
    if (event == DTD || depth > MAX_DEPTH || names.size() > MAX_NAMES) {
      throw XlsxArchive.damaged();
    }
    return event;
  }

  private void countNames() {
    names.add(reader.getLocalName());
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      names.add(reader.getAttributeLocalName(i));
    }
    for (int i = 0; i < reader.getNamespaceCount(); i++) {
      names.add(reader.getNamespacePrefix(i) + "=" + reader.getNamespaceURI(i));
    }
  }
}
