package io.github.s2spring.integration.datajdbc;

import java.util.List;

import org.springframework.data.jdbc.repository.query.Modifying;
import org.springframework.data.jdbc.repository.query.Query;
import org.springframework.data.repository.ListCrudRepository;

public interface Memos extends ListCrudRepository<Memo, Integer> {

	List<Memo> findTop2ByTextStartingWithOrderById(String prefix);

	@Query("ECHO TEXT :text")
	String echo(String text);

	@Query("SHOW DRAFTS LIKE :pattern")
	List<Memo> drafts(String pattern);

	@Modifying
	@Query("ADD NOTE :text")
	void add(String text);

}
