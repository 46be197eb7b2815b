package phasor.master.vault;

import java.util.Base64;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;
import phasor.master.http.BadSetting;

/** Reads the key, and refuses to start on a database that was written under another. */
@Configuration(proxyBeanMethods = false)
class CipherConfiguration {
  private static final String CHECK = "key-check";

  @Bean
  AtRestCipher vault(@Value("${phasor.encryption-key:}") String key, JdbcClient database) {
    AtRestCipher vault = new AtRestCipher(decode(key));
    database
        .sql("insert into key_check (sealed) values (?) on conflict do nothing")
        .param(vault.seal(new byte[0], CHECK))
        .update();
    try {
      vault.open(database.sql("select sealed from key_check").query(byte[].class).single(), CHECK);
    } catch (DecryptionException e) {
      throw new BadSetting(
          "phasor.encryption-key is not the key that this database was written with.",
          "Set the original key, or point the master at an empty database.");
    }
    return vault;
  }

  private static byte[] decode(String key) {
    // 32 bytes are 43 digits. Matching first keeps the decoder from quoting part of a key.
    if (!key.strip().matches("[A-Za-z0-9+/]{43}=?")) {
      throw new BadSetting(
          "phasor.encryption-key " + (key.isBlank() ? "is not set." : "is not 32 bytes in base64."),
          "Make one with `openssl rand -base64 32`, and keep it apart from the database.");
    }
    return Base64.getDecoder().decode(key.strip());
  }
}
