package io.github.s2spring.integration.jpa;

import java.time.LocalDateTime;
import java.util.List;

import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

public interface JpaNotes extends JpaRepository<Note, Integer> {

	List<Note> findByTextStartingWithOrderById(String prefix, Limit limit);

	@NativeQuery("ECHO TEXT ?1")
	String echoByPosition(String text);

	@NativeQuery("ECHO TEXT :text")
	String echoByName(String text);

	@NativeQuery("SHOW DRAFTS LIKE :pattern ORDER BY id DESC LIMIT :count")
	List<Draft> drafts(String pattern, int count);

	@NativeQuery("SHOW DRAFTS")
	List<Note> draftsAsEntities();

	@Modifying
	@Transactional
	@NativeQuery("ADD NOTE :text")
	int add(String text);

	@Modifying
	@Transactional
	@NativeQuery("ADD JSON NOTE ?1")
	void addJson(String json);

	interface Draft {

		long getId();

		String getText();

		boolean isDone();

		LocalDateTime getWritten();

	}

}
