import java.io.*;
import java.nio.file.*;
import java.util.*;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamSource;
import org.apache.fop.apps.*;

/** Formats the same files over and over in one JVM: FopRounds fop.xconf ROUNDS FILE... */
public class FopRounds {
    public static void main(String[] args) throws Exception {
        var factory = FopFactory.newInstance(new File(args[0]));
        var parsers = SAXParserFactory.newInstance();
        parsers.setNamespaceAware(true);
        var stylesheet = System.getProperty("stylesheet");
        var compiled = stylesheet == null ? null : TransformerFactory.newInstance().newTemplates(new StreamSource(new File(stylesheet)));
        var sources = new ArrayList<byte[]>();
        for (int i = 2; i < args.length; i++) sources.add(Files.readAllBytes(Path.of(args[i])));

        var rounds = new ArrayList<Double>();
        long pages = 0, bytes = 0, megabytes = 0;
        while (rounds.size() < Integer.parseInt(args[1])) {
            pages = bytes = 0;
            long began = System.nanoTime();
            for (var source : sources) {
                var pdf = new ByteArrayOutputStream();
                var fop = factory.newFop(MimeConstants.MIME_PDF, pdf);
                var input = new ByteArrayInputStream(source);
                if (compiled == null) parsers.newSAXParser().parse(input, fop.getDefaultHandler());
                else compiled.newTransformer().transform(new StreamSource(input), new SAXResult(fop.getDefaultHandler()));
                pages += fop.getResults().getPageCount();
                bytes += pdf.size();
            }
            rounds.add((System.nanoTime() - began) / 1e6);
            if (rounds.size() == 1) megabytes = peakMegabytes();
        }
        System.out.println("{\"rounds\":" + rounds + ",\"pages\":" + pages + ",\"bytes\":" + bytes + ",\"megabytes\":" + megabytes + "}");
    }

    /** 0 where the system does not say. */
    static long peakMegabytes() throws IOException {
        var status = Path.of("/proc/self/status");
        for (var line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
            if (line.startsWith("VmHWM:")) return Long.parseLong(line.replaceAll("\\D", "")) / 1024;
        }
        return 0;
    }
}
