singlestoredb:
  # Set here, or as SINGLESTOREDB_URL and SINGLESTOREDB_MANAGEMENT_TOKEN:
  # url: app@db.example.com:3306/shop
  # password: ${DB_PASSWORD}
  # management:
  #   token: ${API_KEY}
  fusion:
    enabled: true
    # Commands may use the files in this directory, and no others
    local-root: .

spring:
  main:
    banner-mode: off
