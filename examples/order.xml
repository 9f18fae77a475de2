<?xml version="1.0" encoding="UTF-8"?>
<order number="2025-0187" issued="2025-04-14" currency="EUR">
  <buyer>
    <name>Example Museum of Type</name>
    <address>Accounts Office</address>
    <address>20 Specimen Square, Exampleton</address>
  </buyer>
  <item quantity="600" price="11.80" tax="7">
    <name>Exhibition catalogue</name>
    <details>Second printing: 96 pages, section-sewn, cloth spine</details>
  </item>
  <item quantity="250" price="3.45" tax="20">
    <name>Posters</name>
    <details>Wood type in three colours, A2</details>
  </item>
  <item quantity="4000" price="0.12" tax="20">
    <name>Tickets</name>
    <details>Numbered and perforated</details>
  </item>
  <item quantity="1200" price="0.85" tax="7">
    <name>Gallery guide</name>
    <details>Eight pages, folded</details>
  </item>
  <item quantity="1" price="85" tax="20">
    <name>Delivery</name>
    <details>One pallet, insured</details>
  </item>
</order>
