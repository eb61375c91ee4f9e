import com.adobe.epubcheck.api.EPUBLocation;
import com.adobe.epubcheck.api.EpubCheck;
import com.adobe.epubcheck.api.MasterReport;
import com.adobe.epubcheck.messages.Message;
import com.adobe.epubcheck.messages.Severity;
import com.adobe.epubcheck.util.FeatureEnum;
import java.io.File;

/** Prints EPUBCheck's errors for many books from one JVM: book, severity, id, file and message. */
public class Findings {
  public static void main(String[] books) {
    for (String book : books) {
      new EpubCheck(new File(book), new MasterReport() {
        public void message(Message message, EPUBLocation place, Object... arguments) {
          if (message.getSeverity().toInt() >= Severity.ERROR.toInt()) {
            String text = message.getMessage(arguments).replaceAll("\\s+", " ");
            System.out.println(
                String.join("\t", book, "" + message.getSeverity(), "" + message.getID(), place.getPath(), text));
          }
        }

        public void info(String resource, FeatureEnum feature, String value) {}

        public int generate() {
          return 0;
        }

        public void initialize() {}
      }).doValidate();
    }
  }
}
