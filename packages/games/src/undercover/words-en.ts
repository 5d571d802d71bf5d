// Model-written. Each line: two words, a clue that fits both, two clues for the first, two for the second.
export const ENGLISH = `
coffee|cocoa|A hot brown drink|It keeps you awake|Baristas serve it|Children like it at bedtime|Marshmallows float on top
apple|pear|A crisp orchard fruit|One a day keeps the doctor away|It fell near a physicist|Narrow on top and wide below|A partridge sits in its tree
pizza|burger|Popular fast food|It is cut into slices|It comes from Naples|It sits inside a bun|Fries come with it
butter|cheese|Made from milk|You spread it on toast|It melts in the pan first|Some kinds have holes|Mice are said to love it
cake|pie|Baked and shared in wedges|It carries candles|It is covered in icing|It has a crust and a filling|Clowns throw it
honey|jam|Sweet and kept in a jar|Insects make it|Bears raid it|It is boiled fruit|Strawberry is the usual kind
soup|stew|Served hot from a pot|You sip it when ill|It is often a starter|Thick with chunks of meat|It simmers for hours
lemon|orange|A citrus fruit|It makes your face pucker|It goes with fish|Its juice is for breakfast|It shares a name with a colour
rice|noodles|A staple across Asia|It grows in flooded fields|Thrown at weddings|Long and easy to slurp|Students buy the instant kind
salt|sugar|White crystals in the kitchen|The sea is full of it|It melts snow on roads|Dentists warn against it|It comes from cane
wine|beer|Adults drink it at parties|It starts as grapes|It has a cork|It has a foamy head|It is sold by the pint
waffle|pancake|Breakfast made from batter|It has a grid of squares|Belgium is known for it|You flip it in the air|It is flat and comes in stacks
lion|tiger|A big dangerous cat|The male has a mane|It lives in a pride|It has stripes|It hunts alone in Asia
butterfly|moth|It was once a caterpillar|Bright wings in the daytime|Also a swimming stroke|It circles lamps at night|It eats woollen clothes
dolphin|whale|A mammal of the sea|It seems to smile|It leaps through hoops|The largest animal alive|One swallowed a prophet
duck|goose|A bird on the pond|It quacks|A rubber one floats in the bath|It honks and chases people|One laid golden eggs
rabbit|hamster|A small furry pet|It has long ears|Magicians pull it from hats|It stuffs its cheeks|It runs in a wheel
frog|toad|It began as a tadpole|It sits on lily pads|A kiss makes it a prince|Its skin is dry and warty|A mushroom is its stool
horse|camel|An animal that people ride|It wears metal shoes|Jockeys race it|It has a hump|It crosses the dunes
wolf|fox|A wild relative of the dog|It howls in a pack|It blew down two houses|Known for being sly|It has a bushy red tail
owl|eagle|A bird of prey|It hunts at night|It is thought to be wise|It soars over mountains|It appears on many flags
spider|crab|It has a lot of legs|It spins a web|It hides in the bathtub|It walks sideways|It pinches at the beach
rose|tulip|A flower given in bunches|It has thorns|A dozen mean love|It grows from a bulb|The Dutch are famous for it
sun|moon|A round thing in the sky|Never look straight at it|It gives you a tan|It waxes and wanes|People have walked on it
ocean|lake|A large body of water|It has tides|It separates continents|Land surrounds it|A Scottish one hides a monster
rain|snow|It falls from clouds|It makes puddles|It patters on the roof|It turns everything white|Children build men from it
spring|autumn|A mild season|Blossoms open|Lambs are born|Leaves turn brown|It brings the harvest
desert|beach|There is a lot of sand|Water is very scarce|You may see a mirage|Waves roll in|People lie on towels
mountain|volcano|A very tall landform|Climbers aim for the summit|Skiers come down it|It can erupt|It buried a Roman town
river|canal|Boats travel along it|It has a source and a mouth|It winds as it likes|People dug it|It has locks
train|subway|It runs on rails|It crosses the country|Some have sleeping cars|It runs below the city|It is packed at rush hour
airplane|helicopter|It carries people through the sky|It needs a runway|It has fixed wings|It can hover|Blades spin on top
bicycle|motorbike|It has two wheels|You pedal it|It has a little bell|It has a loud engine|Riders wear leather
elevator|escalator|It takes you up a floor|You press a button and wait|Its doors slide shut|Its steps move|You stand to one side
taxi|bus|You pay to ride it in town|You hail it|It has a meter|It follows a numbered route|Some have two decks
ship|submarine|A large vessel at sea|Passengers stroll on deck|One hit an iceberg|It hides under water|It has a periscope
doctor|nurse|Works in a hospital|Writes prescriptions|Has terrible handwriting|Looks after the ward|Changes your bandages
teacher|coach|Helps you to improve|Marks homework|Stands at the board|Blows a whistle|Shouts from the sideline
actor|singer|Performs on a stage|Learns lines|Pretends to be someone else|Records albums|Hits the high notes
chef|waiter|Works in a restaurant|Wears a tall white hat|Invents the dishes|Takes your order|Hopes for a tip
pirate|viking|A raider from the sea|Has a parrot and an eye patch|Buries treasure|Came from Scandinavia|Rowed a longboat
king|president|The head of a country|Wears a crown|Inherits the job|Wins an election|Serves a fixed term
ghost|vampire|A figure of horror stories|It walks through walls|Drawn as a white sheet|It fears garlic|It has two sharp fangs
basketball|volleyball|A team sport played with the hands|You aim for a hoop|You have to dribble|A high net divides the teams|Often played on sand
tennis|badminton|Played with rackets|Zero is called love|The ball is fuzzy and yellow|You hit something with feathers|Wind ruins it
skiing|skating|Gliding for fun in winter|You hold two poles|You go down a slope|You wear blades|It happens on a rink
chess|checkers|A game on a squared board|It has knights and bishops|It ends in mate|All pieces are flat discs|You capture by jumping
piano|guitar|An instrument that many learn|It has black and white keys|It is hard to move upstairs|You strum it|It comes out at campfires
cinema|theatre|You sit in the dark and watch|It smells of popcorn|Trailers come first|The cast takes a bow|There is an interval
novel|comic|A story that you read|It has many chapters|It is nearly all words|Speech goes in bubbles|It is full of superheroes
phone|tablet|A device with a touch screen|It lives in your pocket|It rings|It is the size of a book|It shares a name with a pill
fridge|freezer|It keeps food cold|The milk lives there|Magnets cover its door|Food lasts months in it|Ice cream lives there
glasses|goggles|Worn over the eyes|They help you to read|An optician fits them|They have a rubber strap|Swimmers wear them
umbrella|raincoat|Useful in wet weather|Wind turns it inside out|Unlucky to open indoors|It has sleeves and a hood|You zip it up
pencil|crayon|You draw with it|It needs sharpening|Its marks can be erased|It is made of wax|Toddlers use it on walls
pillow|blanket|Something soft on a bed|Your head rests on it|Used in playful fights|It covers you|It is spread out for picnics
fork|spoon|A piece of cutlery|It has prongs|Roads have them too|You stir with it|It holds medicine
watch|clock|It tells the time|It sits on your wrist|The Swiss make costly ones|It hangs on the wall|A cuckoo may live in it
scarf|gloves|Worn against the cold|It wraps round your neck|It is long and knitted|They come in pairs|They leave no fingerprints
library|bookshop|A place full of things to read|You must be quiet|Late returns are fined|You pay at the till|Authors sign copies there
candle|lamp|It lights a room|You blow it out|It drips as it burns|It has a shade|You plug it in
castle|palace|A grand old building|It has a moat|It was built for sieges|It has gilded ballrooms|Royals wave from its balcony
`;
