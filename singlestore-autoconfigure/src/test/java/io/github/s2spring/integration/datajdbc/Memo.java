package io.github.s2spring.integration.datajdbc;

import org.springframework.data.annotation.Id;
import org.springframework.data.relational.core.mapping.Table;

@Table("note")
public record Memo(@Id Integer id, String text) {

}
