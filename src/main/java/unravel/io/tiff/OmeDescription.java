package unravel.io.tiff;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import unravel.io.bytes.Refusal;

/**
 * The XML of an OME-TIFF.
 *
 * @param id the UUID of the file that holds it; Micro-Manager leaves it empty
 * @param metadataFile the file with the full description, where this one only refers to it; otherwise empty
 */
record OmeDescription(String id, String metadataFile, List<OmeImage> images) {
    private static final OmeDescription NONE = new OmeDescription("", "", List.of());

    /** One without images if the text is not OME's. */
    static OmeDescription of(String text) throws Refusal {
        boolean ome = text.contains("openmicroscopy.org") && (text.contains("<OME") || text.contains(":OME"));
        return ome && text.contains("<") && !ImageJDescription.isOne(text) ? parse(text) : NONE;
    }

    /** No DTD is read and no entity expanded. */
    static OmeDescription parse(String xml) throws Refusal {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        List<OmeImage> images = new ArrayList<>();
        String id = "";
        String metadataFile = "";
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.substring(xml.indexOf('<'))));
            for (int depth = 0; reader.hasNext(); ) {
                int event = reader.next();
                if (event == XMLStreamConstants.END_ELEMENT) {
                    depth--;
                } else if (event == XMLStreamConstants.START_ELEMENT && ++depth == 1) {
                    id = OmeImage.attributes(reader).getOrDefault("UUID", "");
                } else if (event == XMLStreamConstants.START_ELEMENT && depth == 2) {
                    if (reader.getLocalName().equals("Image")) {
                        images.add(OmeImage.read(reader));
                        depth--;
                    } else if (reader.getLocalName().equals("BinaryOnly")) {
                        metadataFile = OmeImage.attributes(reader).getOrDefault("MetadataFile", "");
                    }
                }
            }
        } catch (XMLStreamException | RuntimeException malformed) {
            throw new Refusal("its OME description is not valid XML", malformed);
        }
        return new OmeDescription(id, metadataFile, images);
    }
}
